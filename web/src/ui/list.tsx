import { useInfiniteQuery } from '@tanstack/react-query';
import type { AnswerOf, InputArguments, InputOf, Route } from 'plangate/client';
import { useClient } from 'plangate/react';
import type { ReactElement, ReactNode } from 'react';
import { retryOutages, useSessionKey } from '../lib/client-parts.js';
import { Button } from './button.js';
import { Loaded } from './loaded.js';
import { ErrorNotice } from './notice.js';

interface Listing<Item> {
  data: Item[];
  nextCursor: string | null;
}

type ListRoute = { [R in Route]: AnswerOf<R> extends Listing<unknown> ? R : never }[Route];
type ItemOf<R extends ListRoute> = AnswerOf<R> extends Listing<infer Item> ? Item : never;

interface ListProps<R extends ListRoute> {
  route: R;
  input: InputOf<R>;
  /** What to say when there is nothing. */
  empty: string;
  /** For a list that changes by itself. */
  refreshMs?: number;
  children: (item: ItemOf<R>) => ReactElement;
}

/** One of the API's lists, a page at a time. */
export function List<R extends ListRoute>({ route, input, empty, refreshMs, children }: ListProps<R>): ReactElement {
  const client = useClient();
  const list = useInfiniteQuery({
    queryKey: useSessionKey(['list', route, input]),
    initialPageParam: undefined as string | undefined,
    async queryFn({ pageParam: cursor }) {
      const query = { limit: 20, ...(input as { query?: object }).query, cursor };
      return (await client.request(route, ...([{ ...input, query }] as unknown as InputArguments<R>))) as Listing<
        ItemOf<R>
      >;
    },
    getNextPageParam: (page) => page.nextCursor,
    refetchInterval: refreshMs,
    retry: retryOutages,
  });

  return (
    <Loaded query={list}>
      {({ pages }) => {
        const items = pages.flatMap((page) => page.data);
        return (
          <>
            {items.length > 0 ? <ul>{items.map(children)}</ul> : <p className="empty">{empty}</p>}
            <ErrorNotice error={list.error} />
            {list.hasNextPage && (
              <Button busy={list.isFetchingNextPage} onClick={() => void list.fetchNextPage()}>
                Show more
              </Button>
            )}
          </>
        );
      }}
    </Loaded>
  );
}

interface RowProps {
  title: ReactNode;
  tag?: ReactNode;
  /** Joined with dots; what is missing is left out. */
  details?: (string | false | null | undefined)[];
  children?: ReactNode;
}

export function Row({ title, tag, details = [], children }: RowProps): ReactElement {
  return (
    <li className="row">
      <div className="row-text">
        <div className="cluster">
          <span className="row-title">{title}</span>
          {tag}
        </div>
        <p className="muted small">{details.filter(Boolean).join(' · ')}</p>
      </div>
      {children && <div className="cluster">{children}</div>}
    </li>
  );
}
