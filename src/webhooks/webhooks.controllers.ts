import { Delete, Get, Injectable, Param, Patch, Post, type Type } from '@nestjs/common';
import {
  ApiController,
  Operation,
  PageQuery,
  SUCCESS,
  SuccessView,
  ValidBody,
  ValidQuery,
  type Page,
} from '../http/index.js';
import { Permits, reaches, RequiresFeatureIfSold, ServiceOnly, State, type RequestState } from '../policy/index.js';
import { RateLimited } from '../rate-limits/index.js';
import { Deliveries } from './deliveries.js';
import { Endpoints, type Owner } from './endpoints.js';
import {
  CreateWebhookBody,
  RotateWebhookSecretBody,
  UpdateWebhookBody,
  WebhookDeliveriesQuery,
  WebhookDeliveryView,
  WebhookView,
  WebhookWithSecretView,
} from './webhooks.dto.js';

interface OwnerKind {
  ownerOf(this: void, state: RequestState): Owner;
  /** On the routes that need a plan, that send an event, and that only read. */
  Sold?: MethodDecorator;
  Sending?: MethodDecorator;
  Reading?: MethodDecorator;
}

const Nothing: MethodDecorator = () => undefined;

/** The same routes for either kind of owner. Each call makes handlers of its own, since a policy belongs to a handler. */
function webhookRoutes({ ownerOf, Sold = Nothing, Sending = Nothing, Reading = Nothing }: OwnerKind): Type<object> {
  @Injectable()
  class WebhookRoutes {
    constructor(
      private readonly endpoints: Endpoints,
      private readonly deliveries: Deliveries,
    ) {}

    @Post()
    @Sold
    @Operation('Add a webhook', WebhookWithSecretView, 201)
    create(@State() state: RequestState, @ValidBody() body: CreateWebhookBody): Promise<WebhookWithSecretView> {
      return this.endpoints.create(ownerOf(state), body);
    }

    @Get()
    @Reading
    @Operation('List webhooks', [WebhookView])
    list(@State() state: RequestState, @ValidQuery() query: PageQuery): Promise<Page<WebhookView>> {
      return this.endpoints.list(ownerOf(state), query);
    }

    @Get(':id')
    @Reading
    @Operation('Read a webhook', WebhookView)
    read(@State() state: RequestState, @Param('id') id: string): Promise<WebhookView> {
      return this.endpoints.read(ownerOf(state), id);
    }

    @Patch(':id')
    @Sold
    @Operation('Change a webhook, or turn it on or off', WebhookView)
    update(
      @State() state: RequestState,
      @Param('id') id: string,
      @ValidBody() body: UpdateWebhookBody,
    ): Promise<WebhookView> {
      return this.endpoints.update(ownerOf(state), id, body);
    }

    @Delete(':id')
    @Operation('Delete a webhook and its log', SuccessView)
    async delete(@State() state: RequestState, @Param('id') id: string): Promise<SuccessView> {
      await this.endpoints.delete(ownerOf(state), id);
      return SUCCESS;
    }

    @Post(':id/rotate-secret')
    @Sold
    @Operation("Replace a webhook's secret", WebhookWithSecretView)
    rotateSecret(
      @State() state: RequestState,
      @Param('id') id: string,
      @ValidBody() body: RotateWebhookSecretBody,
    ): Promise<WebhookWithSecretView> {
      return this.endpoints.rotateSecret(ownerOf(state), id, body.overlapHours);
    }

    @Post(':id/test')
    @Sold
    @Sending
    @Operation('Queue a test event', WebhookDeliveryView, 202)
    test(@State() state: RequestState, @Param('id') id: string): Promise<WebhookDeliveryView> {
      return this.deliveries.sendTest(ownerOf(state), id);
    }

    @Get(':id/deliveries')
    @Reading
    @Operation("List a webhook's deliveries, newest first", [WebhookDeliveryView])
    listDeliveries(
      @State() state: RequestState,
      @Param('id') id: string,
      @ValidQuery() query: WebhookDeliveriesQuery,
    ): Promise<Page<WebhookDeliveryView>> {
      return this.deliveries.list(ownerOf(state), id, query);
    }

    @Post(':id/deliveries/:deliveryId/resend')
    @Sold
    @Sending
    @Operation('Queue an event again', WebhookDeliveryView, 202)
    resend(
      @State() state: RequestState,
      @Param('id') id: string,
      @Param('deliveryId') deliveryId: string,
    ): Promise<WebhookDeliveryView> {
      return this.deliveries.resend(ownerOf(state), id, deliveryId);
    }
  }
  return WebhookRoutes;
}

function organization({ org, user }: RequestState): Owner {
  if (!org || !user) throw new Error("An organization's webhook route ran without a member.");
  return { orgId: org.id, actor: user, seesWholeUrls: !user.impersonatorId };
}

function operator({ serviceCall }: RequestState): Owner {
  const seesWholeUrls = serviceCall !== undefined && reaches(serviceCall.caller, { role: 'admin', scope: 'webhooks' });
  return { orgId: null, actor: 'operator', seesWholeUrls };
}

// Reading and deleting need no plan, so that an organisation whose plan has lapsed can still clear up.
@ApiController('orgs/:org/webhooks', 'Webhooks')
@Permits('webhooks:manage')
export class OrgWebhooksController extends webhookRoutes({
  ownerOf: organization,
  Sold: RequiresFeatureIfSold('webhooks'),
  Sending: RateLimited('rateLimitSensitive'),
}) {}

@ApiController('service/webhooks', 'Service')
@ServiceOnly('admin', 'webhooks')
export class ServiceWebhooksController extends webhookRoutes({
  ownerOf: operator,
  Reading: ServiceOnly('viewer', 'webhooks'),
}) {}
