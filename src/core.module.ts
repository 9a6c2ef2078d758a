import {
  Module,
  type DynamicModule,
  type FactoryProvider,
  type ModuleMetadata,
  type NestModule,
  type Type,
} from '@nestjs/common';
import { ModulesContainer, RouterModule } from '@nestjs/core';
import { Cleanups, Clock, createLog, Log, systemClock } from './common/index.js';
import { Config, Settings } from './config/index.js';
import { OwnRoutes, SharedKeyWarning } from './hosting/index.js';
import { Clients, Links, RouteTable } from './http/index.js';
import { Outbound } from './outbound/index.js';
import { Cipher } from './secrets/index.js';
import { Database, Events, Jobs } from './database/index.js';
import { openCipher } from './encryption/index.js';
import { ENTITIES } from './entities.js';
import { completeForDevelopment, HostWelcome } from './local/index.js';

export type SettingsSource = Pick<ModuleMetadata, 'imports'> & Pick<FactoryProvider<Settings>, 'inject' | 'useFactory'>;

/** What every module relies on: settings, clock, log, database, events and jobs. */
@Module({})
export class CoreModule implements NestModule {
  constructor(private readonly ownRoutes: OwnRoutes) {
    ownRoutes.attach();
  }

  /** The routes of `apiModules` go under `API_PREFIX`. */
  static forRoot({ imports = [], inject = [], useFactory }: SettingsSource, apiModules: Type[]): DynamicModule {
    const shared = [Cleanups, Clients, Links, Outbound, RouteTable, Events, Jobs];
    return {
      module: CoreModule,
      global: true,
      imports,
      providers: [
        ...shared,
        OwnRoutes,
        SharedKeyWarning,
        HostWelcome,
        { provide: Settings, inject, useFactory },
        {
          // Made by hand, since `RouterModule.register` wants the prefix before the settings are known.
          provide: RouterModule,
          inject: [Settings, ModulesContainer],
          useFactory: ({ apiPrefix }: Settings, modules: ModulesContainer): RouterModule =>
            new RouterModule(
              modules,
              apiModules.map((module) => ({ path: apiPrefix || '/', module })),
            ),
        },
        { provide: Clock, inject: [Settings], useFactory: ({ clock }: Settings): Clock => clock ?? systemClock },
        {
          provide: Log,
          inject: [Settings],
          useFactory: ({ logLevel, logDestination }: Settings): Log => createLog(logLevel, logDestination),
        },
        {
          provide: Config,
          // Whoever has the settings may also read the routes, so those are mounted first.
          inject: [Settings, Cleanups, Log, RouterModule],
          useFactory: completeForDevelopment,
        },
        {
          provide: Database,
          inject: [Config, Cleanups, Log],
          useFactory: (config: Config, cleanups: Cleanups, log: Log): Promise<Database> =>
            Database.open(config, ENTITIES, cleanups, log),
        },
        { provide: Cipher, inject: [Config, Database, Log], useFactory: openCipher },
      ],
      exports: [...shared, Settings, Clock, Log, Config, Database, Cipher],
    };
  }

  configure(): void {
    this.ownRoutes.exemptFromGlobals();
  }
}
