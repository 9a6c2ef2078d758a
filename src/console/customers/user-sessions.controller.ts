import { Get, Param } from '@nestjs/common';
import { Database } from '../../database/index.js';
import { ApiController, Operation, PageQuery, ValidQuery, type Page } from '../../http/index.js';
import { ServiceOnly } from '../../policy/index.js';
import { Sessions, SessionView } from '../../sessions/index.js';
import { Users } from '../../users/index.js';

@ApiController('service/users/:id/sessions', 'Service')
export class UserSessionsController {
  constructor(
    private readonly database: Database,
    private readonly users: Users,
    private readonly sessions: Sessions,
  ) {}

  @Get()
  @ServiceOnly('viewer', 'users')
  @Operation('List the devices on which a user is signed in, newest first', [SessionView])
  async list(@Param('id') id: string, @ValidQuery() query: PageQuery): Promise<Page<SessionView>> {
    await this.users.getOrNotFound(this.database.manager, id);
    return this.sessions.list(id, query);
  }
}
