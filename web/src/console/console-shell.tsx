import type { ReactElement } from 'react';
import { Route, Switch, useLocation } from 'wouter';
import { SecurityPage } from '../account/security-page.js';
import { Frame } from '../shell/frame.js';
import { NotFoundPage } from '../shell/not-found-page.js';
import type { Section } from '../shell/sections.js';
import { KeysPage } from './access/keys-page.js';
import { OperatorsPage } from './access/operators-page.js';
import { AuditLogPage } from './audit-log.js';
import { FailuresPage } from './failures-page.js';
import { GatesPage } from './gates-page.js';
import { useMay } from './operator.js';
import { OrgPage } from './orgs/org-page.js';
import { OverviewPage } from './overview-page.js';
import { SearchPage } from './search-page.js';
import { UserPage } from './users/user-page.js';

const BUSINESS: Section[] = [
  { path: '/', label: 'Overview', icon: 'overview', page: OverviewPage },
  { path: '/gates', label: 'Gates', icon: 'lock', page: GatesPage },
  { path: '/customers', label: 'Customers', icon: 'members', page: SearchPage },
  { path: '/failures', label: 'Failures', icon: 'send', page: FailuresPage },
  { path: '/audit-log', label: 'Audit log', icon: 'list', page: AuditLogPage },
];

const ADMINISTRATION: Section[] = [
  { path: '/operators', label: 'Operators', icon: 'user', page: OperatorsPage },
  { path: '/keys', label: 'Service keys', icon: 'key', page: KeysPage },
];

const OWN: Section = { path: '/account/security', label: 'Your security', icon: 'shield', page: SecurityPage };

export function ConsoleShell(): ReactElement {
  const [path] = useLocation();
  const may = useMay();
  const access = [...(may('admin') ? ADMINISTRATION : []), OWN];
  const sections = [...BUSINESS, ...access];
  const shown = /^\/(orgs|users)\//.test(path) ? '/customers' : path;
  return (
    <Frame
      current={sections.find((section) => section.path === shown)}
      navigation={(link) => (
        <>
          <nav className="nav" aria-label="Console">
            <p>Console</p>
            {BUSINESS.map(link)}
          </nav>
          <nav className="nav" aria-label="Access">
            <p>Access</p>
            {access.map(link)}
          </nav>
        </>
      )}
    >
      <Switch>
        {sections.map((section) => (
          <Route key={section.path} path={section.path}>
            <section.page />
          </Route>
        ))}
        <Route path="/orgs/:org">{({ org }) => <OrgPage key={org} reference={org} />}</Route>
        <Route path="/users/:id">{({ id }) => <UserPage key={id} id={id} />}</Route>
        <Route>
          <NotFoundPage why="There is nothing at this address that your role may open." />
        </Route>
      </Switch>
    </Frame>
  );
}
