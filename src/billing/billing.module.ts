import { Module } from '@nestjs/common';
import { CreditsModule } from '../credits/index.js';
import { PlansModule } from '../plans/index.js';
import { StripeSetup } from './catalog/stripe-setup.js';
import { ChangesController } from './changes/changes.controller.js';
import { Changes } from './changes/changes.js';
import { Intents } from './changes/intents.js';
import { QuotePageController } from './changes/quote-page.controller.js';
import { ReleasedDowngrades } from './changes/released-downgrades.js';
import { Upkeep } from './changes/upkeep.js';
import { BillingReturnController, CheckoutController } from './checkout/checkout.controller.js';
import { Checkout } from './checkout/checkout.js';
import { Portal } from './checkout/portal.js';
import { Returns } from './checkout/returns.js';
import { StripeTrials } from './checkout/stripe-trials.js';
import { Closing } from './customers/closing.js';
import { Contacts } from './customers/contacts.js';
import { StripeCustomers } from './customers/customers.js';
import { Turns } from './customers/turns.js';
import { Unlinking } from './customers/unlinking.js';
import { BillingHistoryController } from './history/history.controller.js';
import { InvoiceHistory } from './history/invoices.js';
import { Lots } from './packs/lots.js';
import { OverageOutcomes } from './overage/outcomes.js';
import { OverageInvoicing } from './overage/overage-invoicing.js';
import { Packs } from './packs/packs.js';
import { Books } from './revenue/books.js';
import { StartChecks } from './start-checks.js';
import { StripeApi } from './stripe-api.js';
import { PaymentWarnings } from './subscriptions/payment-warnings.js';
import { Seats } from './subscriptions/seats.js';
import { Subscriptions } from './subscriptions/subscriptions.js';
import { CustomerSync } from './sync/customer-sync.js';
import { ReconcileController } from './sync/reconcile.controller.js';
import { Reconciliation } from './sync/reconciliation.js';
import { StripeEvents } from './sync/stripe-events.js';
import { StripeWebhookController } from './sync/webhook.controller.js';
import { TOP_UP_PROVIDERS } from './top-up/providers.js';
import { TopUpController } from './top-up/top-up.controller.js';

const forOperators = [InvoiceHistory, StripeSetup, StripeCustomers, Reconciliation, Unlinking, Changes];

@Module({
  imports: [PlansModule, CreditsModule],
  controllers: [
    CheckoutController,
    ChangesController,
    QuotePageController,
    BillingReturnController,
    BillingHistoryController,
    StripeWebhookController,
    ReconcileController,
    TopUpController,
  ],
  providers: [
    ...forOperators,
    StripeApi,
    Checkout,
    Portal,
    Intents,
    Turns,
    Upkeep,
    ReleasedDowngrades,
    StartChecks,
    Returns,
    StripeTrials,
    Closing,
    Contacts,
    OverageInvoicing,
    OverageOutcomes,
    Packs,
    Lots,
    ...TOP_UP_PROVIDERS,
    PaymentWarnings,
    Seats,
    Subscriptions,
    CustomerSync,
    Books,
    StripeEvents,
  ],
  exports: forOperators,
})
export class BillingModule {}
