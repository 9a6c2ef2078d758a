import type Stripe from 'stripe';
import type { Catalog } from '../../plans/index.js';
import { idOf, unlessMissing } from '../stripe-api.js';
import { chargesAsOffered, findPrice, isOtherProducts, markOf, offersOf, type Offer } from './offers.js';
import { findPortalConfiguration, PORTAL_PARAMS, satisfies } from './portal-configuration.js';

export interface CatalogSyncOptions {
  dryRun?: boolean;
  /** For the products that it makes. Without one, theirs stay as they are. */
  taxCode?: string;
  /** Managed Payments sells no product without one, the operator's own included. */
  needsTaxCodes?: boolean;
}

export interface CatalogSyncReport {
  /** What was done, or in a dry run what would be. Empty if Stripe matches the catalog. */
  changes: string[];
  /** What only the operator can mend, each with its fix. */
  problems: string[];
}

function describe({ amount, currency, interval }: Offer): string {
  return `${amount} ${currency} in minor units${interval ? `, each ${interval}` : ''}`;
}

class CatalogSync {
  readonly report: CatalogSyncReport = { changes: [], problems: [] };
  private readonly productsSeen = new Set<string>();

  constructor(
    private readonly stripe: Stripe,
    private readonly options: CatalogSyncOptions,
  ) {}

  async offer(offer: Offer): Promise<void> {
    const found = await findPrice(this.stripe, offer);
    const product = found ? idOf(found.product) : offer.product.id;
    const matches = found?.active && chargesAsOffered(found, offer);
    if (offer.stripePriceId && !matches) {
      const fault = found ? `is archived or does not charge ${describe(offer)}` : 'does not exist at Stripe';
      const fix = 'Correct the catalog, or remove stripePriceId to have the price made.';
      this.report.problems.push(`The price ${offer.stripePriceId} of ${offer.lookupKey} ${fault}. ${fix}`);
      return;
    }
    if (found && isOtherProducts(found, offer)) {
      await this.product(offer.product);
      const fix = `Give it another lookup key, or give the catalog's price a stripePriceId. If it is this one's, set its metadata ${markOf(offer)}.`;
      const fault = `belongs to the price ${found.id} of another product, which was left alone`;
      this.report.problems.push(`The lookup key ${offer.lookupKey} ${fault}. ${fix}`);
      return;
    }
    await (product === offer.product.id ? this.product(offer.product) : this.checkOwnProduct(product));
    if (!matches) await this.price(offer, product, found);
  }

  async portal(): Promise<void> {
    const { configurations } = this.stripe.v1.billingPortal;
    const found = await findPortalConfiguration(this.stripe);
    if (satisfies(found, PORTAL_PARAMS)) return;
    await this.change(`${found ? 'Update' : 'Create'} the portal configuration "${PORTAL_PARAMS.name}"`, () =>
      found ? configurations.update(found.id, PORTAL_PARAMS) : configurations.create(PORTAL_PARAMS),
    );
  }

  private async product({ id, name }: Offer['product']): Promise<void> {
    if (this.productsSeen.has(id)) return;
    this.productsSeen.add(id);
    const { products } = this.stripe.v1;
    const { taxCode } = this.options;
    const found = await products.retrieve(id).catch(unlessMissing);
    if (found?.name === name && found.active && (!taxCode || found.tax_code === taxCode)) return;
    const params = { name, tax_code: taxCode };
    await this.change(`${found ? 'Update' : 'Create'} the product "${name}"`, () =>
      found ? products.update(id, { ...params, active: true }) : products.create({ ...params, id }),
    );
  }

  private async checkOwnProduct(id: string): Promise<void> {
    if (!this.options.needsTaxCodes || this.productsSeen.has(id)) return;
    this.productsSeen.add(id);
    if ((await this.stripe.v1.products.retrieve(id)).tax_code) return;
    this.report.problems.push(
      `The product ${id} has no tax code, so Managed Payments cannot sell it. Set one in Stripe.`,
    );
  }

  /** A price cannot be edited, so a new one takes the lookup key. Subscribers stay on the former. */
  private async price(offer: Offer, product: string, former: Stripe.Price | undefined): Promise<void> {
    const { prices } = this.stripe.v1;
    const metadata = { [markOf(offer)]: offer.reference ?? offer.lookupKey };
    const verb = former ? 'Replace' : 'Create';
    await this.change(`${verb} the price ${offer.lookupKey}: ${describe(offer)}`, async () => {
      if (former) await prices.update(former.id, { metadata });
      return prices.create({
        product,
        unit_amount: offer.amount,
        currency: offer.currency,
        recurring: offer.interval && { interval: offer.interval },
        lookup_key: offer.lookupKey,
        transfer_lookup_key: true,
        metadata,
      });
    });
  }

  private async change(description: string, make: () => Promise<unknown>): Promise<void> {
    this.report.changes.push(description);
    if (!this.options.dryRun) await make();
  }
}

/** Makes Stripe's products, prices and portal configuration match the catalog. It deletes nothing, and can be repeated. */
export async function syncCatalog(
  stripe: Stripe,
  catalog: Catalog,
  options: CatalogSyncOptions = {},
): Promise<CatalogSyncReport> {
  const sync = new CatalogSync(stripe, options);
  for (const offer of offersOf(catalog)) await sync.offer(offer);
  await sync.portal();
  return sync.report;
}
