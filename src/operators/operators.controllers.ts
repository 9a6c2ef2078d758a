import { Delete, Get, Param, Post } from '@nestjs/common';
import { ApiController, Operation, PageQuery, ValidBody, ValidQuery, type Page } from '../http/index.js';
import {
  CurrentServiceCaller,
  CurrentUser,
  ServiceOnly,
  SessionOnly,
  type AuthenticatedUser,
  type ServiceCaller,
} from '../policy/index.js';
import { RateLimited } from '../rate-limits/index.js';
import { FirstOperator } from './first-operator.js';
import { FirstOperatorBody, NewOperatorBody, OperatorView, ServiceCallerView } from './operators.dto.js';
import { Operators } from './operators.js';

@ApiController('service', 'Service')
@ServiceOnly()
export class OperatorsController {
  constructor(private readonly operators: Operators) {}

  @Get('me')
  @ServiceOnly('viewer', 'any')
  @Operation('Say who the caller is, and how far they may go', ServiceCallerView)
  me(@CurrentServiceCaller() caller: ServiceCaller): ServiceCallerView {
    const blank = { kind: caller.kind, id: null, email: null, role: null, scopes: null };
    return caller.kind === 'key' ? { ...blank, id: caller.id, scopes: caller.scopes } : { ...blank, ...caller };
  }

  @Get('operators')
  @Operation('List operators', [OperatorView])
  list(@ValidQuery() query: PageQuery): Promise<Page<OperatorView>> {
    return this.operators.list(query);
  }

  @Post('operators')
  @Operation('Make a user an operator, or change their role', OperatorView, 201)
  add(@ValidBody() body: NewOperatorBody): Promise<OperatorView> {
    return this.operators.add(body);
  }

  @Delete('operators/:userId')
  @Operation("Take an operator's role away", OperatorView)
  remove(@Param('userId') userId: string): Promise<OperatorView> {
    return this.operators.remove(userId);
  }
}

@ApiController('operators/claim', 'Operators')
export class FirstOperatorController {
  constructor(private readonly first: FirstOperator) {}

  @Post()
  @SessionOnly()
  @RateLimited('rateLimitSensitive')
  @Operation('Become the first operator, with the link that the server printed', OperatorView)
  claim(@CurrentUser() { id }: AuthenticatedUser, @ValidBody() { token }: FirstOperatorBody): Promise<OperatorView> {
    return this.first.claim(id, token);
  }
}
