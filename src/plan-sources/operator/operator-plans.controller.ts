import { Delete, Param, Put } from '@nestjs/common';
import { ApiController, Operation, ValidBody } from '../../http/index.js';
import { ServiceOnly } from '../../policy/index.js';
import { EffectivePlanView, SetPlanBody } from './operator-plans.dto.js';
import { OperatorPlans } from './operator-plans.js';

@ApiController('service/orgs/:org/plan', 'Service')
@ServiceOnly('support', 'billing')
export class OperatorPlansController {
  constructor(private readonly plans: OperatorPlans) {}

  @Put()
  @Operation('Give an organization a plan', EffectivePlanView)
  set(@Param('org') org: string, @ValidBody() body: SetPlanBody): Promise<EffectivePlanView> {
    return this.plans.set(org, body.plan, body.until);
  }

  @Delete()
  @Operation("Take back the operator's plan", EffectivePlanView)
  clear(@Param('org') org: string): Promise<EffectivePlanView> {
    return this.plans.clear(org);
  }
}
