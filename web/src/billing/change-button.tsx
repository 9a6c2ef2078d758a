import type { BodyOf, Schemas } from 'plangate/client';
import { useConfirmChange, usePreviewChange } from 'plangate/react';
import type { ReactElement, ReactNode } from 'react';
import { planName } from '../lib/catalog.js';
import { formatDate, formatMoney } from '../lib/format.js';
import { useCatalog } from '../lib/scope.js';
import { ActionButton } from '../ui/action-button.js';
import { Button } from '../ui/button.js';
import { Dialog } from '../ui/dialog.js';
import { ErrorNotice } from '../ui/notice.js';

interface ChangeButtonProps {
  choice: BodyOf<'POST /orgs/:org/billing/preview'>;
  primary?: boolean;
  children: ReactNode;
}

function Quote({ quote }: { quote: Schemas['QuoteView'] }): ReactElement {
  const { interval, immediate, effectiveAt, restEffectiveAt, lines, amountDue, currency, nextInvoice } = quote;
  const money = (amount: number): string => formatMoney({ amount, currency });
  return (
    <>
      <p>
        It is billed each {interval}, and{' '}
        {immediate ? 'takes effect now.' : `begins on ${formatDate(effectiveAt)}. Until then the plan stays as it is.`}
        {restEffectiveAt && ` What you give up stays until ${formatDate(restEffectiveAt)}.`}
      </p>
      <table className="quote">
        <tbody>
          {lines.map(({ description, amount }, index) => (
            <tr key={index}>
              <th scope="row">{description}</th>
              <td>{money(amount)}</td>
            </tr>
          ))}
        </tbody>
        <tfoot>
          <tr>
            <th scope="row">Due now</th>
            <td>{money(amountDue)}</td>
          </tr>
        </tfoot>
      </table>
      <p>
        {nextInvoice
          ? `The next invoice is for ${money(nextInvoice.amount)}, on ${formatDate(nextInvoice.date)}.`
          : 'The subscription stays cancelled, so no invoice follows unless you keep it.'}
      </p>
    </>
  );
}

/** Shows what a change of plan costs, and makes it once that is confirmed. */
export function ChangeButton({ choice, primary, children }: ChangeButtonProps): ReactElement {
  const catalog = useCatalog();
  const [preview, confirm] = [usePreviewChange(), useConfirmChange()];
  const quote = preview.data;
  const ask = (): Promise<unknown> => (confirm.reset(), preview.mutateAsync(choice));
  // It is not left to `mutate`'s callbacks, which are dropped when the new plan takes this button off the page.
  const submit = (token: string): void =>
    void confirm.mutateAsync({ quote: token }).then(
      ({ url }) => (url ? location.assign(url) : preview.reset()),
      () => undefined,
    );
  return (
    <>
      <ActionButton primary={primary} onPress={ask}>
        {children}
      </ActionButton>
      {quote && (
        <Dialog
          title={choice.addons ? 'Change the add-ons' : `Change to ${planName(catalog, quote.plan, quote.step)}`}
          onClose={preview.reset}
        >
          <Quote quote={quote} />
          {confirm.error && <ErrorNotice error={confirm.error} />}
          <div className="actions cluster">
            <Button onClick={preview.reset}>Go back</Button>
            {confirm.error?.code === 'QuoteExpired' ? (
              <Button primary onClick={() => void ask().catch(() => undefined)}>
                Get a new quote
              </Button>
            ) : (
              <Button primary busy={confirm.isPending} onClick={() => submit(quote.quote)}>
                Confirm
              </Button>
            )}
          </div>
        </Dialog>
      )}
    </>
  );
}
