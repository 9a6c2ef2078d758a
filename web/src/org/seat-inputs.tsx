import type { Schemas } from 'plangate/client';
import type { ReactElement } from 'react';
import { planOf, rankOf } from '../lib/catalog.js';
import { formatMoney } from '../lib/format.js';
import { useCatalog, useOrg } from '../lib/scope.js';
import { Checkbox } from '../ui/fields.js';
import type { Values } from '../ui/form.js';

type Member = Schemas['MemberView'];

interface SeatChoices {
  /** False where seats change nothing, and so are not shown. */
  shown: boolean;
  kinds: Schemas['AddonView'][];
  labels: (string | false)[];
  changeOf: (values: Values) => Partial<Pick<Member, 'seat' | 'addons'>>;
}

export function useSeatChoices({ seat, addons, role }: Member): SeatChoices {
  const catalog = useCatalog();
  const { plan, planSource, seats } = useOrg().entitlements;
  const isPaid = planSource !== 'default' && planSource !== 'trial';
  const kinds = catalog.addons.filter(
    (each) =>
      each.assign && (addons.includes(each.id) || (isPaid && rankOf(catalog, plan) >= rankOf(catalog, each.plan))),
  );
  const shown = seats !== undefined || kinds.length > 0 || !seat;
  const unlisted = addons.filter((id) => !kinds.some((each) => each.id === id));
  return {
    shown,
    kinds,
    labels: [
      !seat && 'No seat',
      seat && shown && Boolean(planOf(catalog, plan)?.seats.freeRoles.includes(role)) && 'Not billed',
      ...addons.map((id) => kinds.find((each) => each.id === id)?.name ?? id),
    ],
    changeOf: (values) => {
      if (!shown) return {};
      const seated = values.checked('seat');
      return { seat: seated, addons: seated ? [...unlisted, ...values.all('addons')] : [] };
    },
  };
}

export function SeatInputs({ member }: { member: Member }): ReactElement | null {
  const { shown, kinds } = useSeatChoices(member);
  const billed = useOrg().entitlements.subscription?.interval;
  if (!shown) return null;
  return (
    <>
      <Checkbox name="seat" defaultChecked={member.seat}>
        Has a seat. A member without one is not billed, and cannot spend.
      </Checkbox>
      {kinds.map(({ id, name, prices }) => {
        const price = prices.find(({ interval }) => interval === billed);
        return (
          <Checkbox key={id} name="addons" value={id} defaultChecked={member.addons.includes(id)}>
            {name}
            {price && `, for ${formatMoney(price)} more a ${price.interval}`}
          </Checkbox>
        );
      })}
    </>
  );
}
