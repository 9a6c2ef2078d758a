import { LINKED_PAGES, type Settings } from '../config/index.js';

/** Says which links may end in a 404: those that go to a frontend which has not said that it has their page. */
export function linkAdvice(settings: Settings): string | undefined {
  const { appUrl, pagesUrl, appPaths, servePages, ownSignIn } = settings;
  if (servePages && (appPaths || appUrl === pagesUrl)) return ownSignIn ? undefined : lockedOutAdvice(settings);
  const unknown = LINKED_PAGES.filter((page) => !appPaths?.[page]);
  if (unknown.length === 0) return undefined;
  const fix = servePages
    ? 'List those that it has in APP_PATHS (or all, or none), and the built-in pages will serve the rest.'
    : 'The built-in pages are off. Serve them with SERVE_PAGES=true, or list the pages that you have in APP_PATHS (or all).';
  return `Mails, refusals and the return from Checkout lead to these pages below ${appUrl}, and end in a 404 where it lacks one: ${unknown.join(', ')}. ${fix}`;
}

/** The built-in pages open only to Plangate's own sign-in. */
function lockedOutAdvice({ appPaths }: Settings): string | undefined {
  const builtIn = LINKED_PAGES.filter((page) => page.startsWith('/:org') && !appPaths?.[page]);
  if (builtIn.length === 0) return undefined;
  return `With OWN_SIGN_IN=false nobody can open the built-in pages, yet refusals and the return from Checkout lead to these: ${builtIn.join(', ')}. Point APP_URL at your frontend, and list its pages in APP_PATHS.`;
}
