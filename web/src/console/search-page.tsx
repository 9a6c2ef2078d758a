import type { InputOf } from 'plangate/client';
import type { ReactElement } from 'react';
import { useLocation } from 'wouter';
import { counted, formatDate } from '../lib/format.js';
import { pathWith, useQueryString } from '../lib/query-string.js';
import { Button } from '../ui/button.js';
import { List, Row } from '../ui/list.js';
import { Card, Page } from '../ui/page.js';
import { OrgLink, PlanTag, UserLink } from './parts.js';
import { UserTag } from './users/user-tag.js';

const PAGES: Record<string, string> = { org: '/orgs', usr: '/users' };

export function OrgList({ query, empty }: InputOf<'GET /service/orgs'> & { empty: string }): ReactElement {
  return (
    <List route="GET /service/orgs" input={{ query }} empty={empty}>
      {(org) => (
        <Row
          key={org.id}
          title={<OrgLink id={org.id}>{org.name}</OrgLink>}
          tag={<PlanTag {...org} />}
          details={[org.owners[0], counted(org.memberCount, 'member')]}
        />
      )}
    </List>
  );
}

export function SearchPage(): ReactElement {
  const [, navigate] = useLocation();
  const search = useQueryString().get('q') ?? undefined;
  const query = { search, limit: 10 };

  function find(form: HTMLFormElement): void {
    const q = (new FormData(form).get('q') as string).trim();
    const page = PAGES[/^(org|usr)_[a-z\d]{20,}$/.exec(q)?.[1] ?? ''];
    navigate(page ? `${page}/${q}` : pathWith('/customers', { q }));
  }

  return (
    <Page title="Customers" description="Every organization and user.">
      <form
        role="search"
        className="search"
        onSubmit={(event) => {
          event.preventDefault();
          find(event.currentTarget);
        }}
      >
        <input
          key={search}
          className="control"
          type="search"
          name="q"
          aria-label="Search"
          placeholder="A name, an address, a slug or an id"
          maxLength={200}
          defaultValue={search}
          autoFocus
        />
        <Button type="submit" primary>
          Search
        </Button>
      </form>
      <div className="columns">
        <Card title="Organizations" description="Oldest first.">
          <OrgList query={query} empty={search ? 'No organization matches.' : 'There are no organizations yet.'} />
        </Card>
        <Card title="Users" description="Newest first.">
          <List route="GET /service/users" input={{ query }} empty="No user matches.">
            {(user) => (
              <Row
                key={user.id}
                title={<UserLink id={user.id}>{user.name}</UserLink>}
                tag={<UserTag {...user} />}
                details={[user.email, formatDate(user.createdAt)]}
              />
            )}
          </List>
        </Card>
      </div>
    </Page>
  );
}
