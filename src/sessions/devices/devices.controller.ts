import { Delete, Get, Param, Req } from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import { notFound, SECOND } from '../../common/index.js';
import {
  ApiController,
  bearerTokenOf,
  Operation,
  PageQuery,
  SUCCESS,
  SuccessView,
  ValidQuery,
  type HttpRequest,
  type Page,
} from '../../http/index.js';
import { CurrentUser, SessionOnly, type AuthenticatedUser } from '../../policy/index.js';
import { Database } from '../../database/index.js';
import { Users, UserView, userView } from '../../users/index.js';
import { AccessTokens } from '../access-tokens/access-tokens.js';
import { sessionOf } from '../session-of.js';
import { Sessions } from '../sessions.js';
import { SessionView, sessionView } from './session.view.js';

class TokenTimesView {
  @ApiProperty() issuedAt!: Date;
  @ApiProperty() expiresAt!: Date;
}

class CurrentSessionView {
  @ApiProperty() user!: UserView;
  @ApiProperty() session!: SessionView;
  @ApiProperty() token!: TokenTimesView;
}

@ApiController('auth', 'Sessions')
@SessionOnly()
export class DevicesController {
  constructor(
    private readonly database: Database,
    private readonly users: Users,
    private readonly sessions: Sessions,
    private readonly accessTokens: AccessTokens,
  ) {}

  @Get('session')
  @Operation("Read the caller's session", CurrentSessionView)
  async current(@CurrentUser() caller: AuthenticatedUser, @Req() request: HttpRequest): Promise<CurrentSessionView> {
    const { manager } = this.database;
    const [user, session, { iat, exp }] = await Promise.all([
      this.users.get(manager, caller.id),
      sessionOf(manager, caller),
      this.accessTokens.verify(bearerTokenOf(request) ?? ''),
    ]);
    return {
      user: userView(user),
      session: sessionView(session, caller.sessionId),
      token: { issuedAt: new Date(iat * SECOND), expiresAt: new Date(exp * SECOND) },
    };
  }

  @Get('sessions')
  @Operation('List the devices that are signed in, newest first', [SessionView])
  list(@CurrentUser() caller: AuthenticatedUser, @ValidQuery() query: PageQuery): Promise<Page<SessionView>> {
    return this.sessions.list(caller.id, query, caller.sessionId);
  }

  @Delete('sessions/:id')
  @Operation('End one session', SuccessView)
  async end(@CurrentUser() caller: AuthenticatedUser, @Param('id') id: string): Promise<SuccessView> {
    if (!(await this.database.transaction((tx) => this.sessions.end(tx, caller.id, id)))) throw notFound('session');
    return SUCCESS;
  }

  @Delete('sessions')
  @Operation("End every session but the caller's", SuccessView)
  async endOthers(@CurrentUser() caller: AuthenticatedUser): Promise<SuccessView> {
    await this.database.transaction(async (tx) => {
      await this.users.lock(tx, caller.id);
      await this.sessions.endAll(tx, caller.id, caller.sessionId);
    });
    return SUCCESS;
  }
}
