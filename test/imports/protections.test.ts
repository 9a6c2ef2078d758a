import { createCipheriv, pbkdf2Sync, randomUUID, scryptSync } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { newEmail, useApp } from '../support/app.js';
import { BCRYPT, HASHES, OLD_PASSWORD } from './hashes.js';
import { importInto, messagesOf, tryLogIn } from './steps.js';

const app = useApp({ runJobs: false });

describe("a row that one of Auth0's two files refuses", () => {
  function filesWith(profile: object) {
    const [email, id] = [newEmail(), randomUUID()];
    const both = { email, email_verified: true };
    const profiles = [{ ...both, user_id: `auth0|${id}`, ...profile }];
    return { email, profiles, hashes: [{ ...both, _id: { $oid: id }, passwordHash: BCRYPT.hash }] };
  }

  test.each([
    ['profiles', 'hashes'],
    ['hashes', 'profiles'],
  ] as const)('keeps its ban though its second factor is lost, %s first', async (first, second) => {
    const files = filesWith({ blocked: true, multifactor: ['guardian'] });
    await importInto(app, files[first]);
    await importInto(app, files[second]);
    expect(await tryLogIn(app, files.email)).toBe('AccountDisabled');
  });

  test.each([{ multifactor: ['guardian'] }, { blocked: true, name: 'x'.repeat(999) }, { blocked: 'perhaps' }])(
    'is named when the other file opens its account: %#',
    async (profile) => {
      const { profiles, hashes } = filesWith(profile);
      expect(await importInto(app, profiles)).toMatchObject({ warnings: [], problems: [{ row: 1 }] });
      expect(messagesOf((await importInto(app, hashes)).warnings)).toContain('no profile has been imported');
      expect(messagesOf((await importInto(app, profiles)).warnings)).toContain('stay open without the ban');
    },
  );
});

test('a ban in a row that repeats an address is named', async () => {
  const email = newEmail();
  const report = await importInto(app, [{ email }, { email, banned: true }, { email }]);
  expect(report.warnings).toMatchObject([{ rows: [2], message: expect.stringContaining('stay open') }]);
});

test.each([{ is_approved: false }, { accountNonLocked: 'f' }, { IsLockedOut: 1 }, { state: 'blocked' }])(
  '%j closes the account',
  async (cells) => {
    expect(await importInto(app, [{ email: newEmail(), ...cells }])).toMatchObject({ disabled: 1, ignoredColumns: [] });
  },
);

test.each([
  [{ can_login: false }, { can_login: true }],
  [{ admin_approved: '0' }, { admin_approved: '1' }],
  [{ public_metadata: '{"banned":true}' }, { public_metadata: '{"banned":false}' }],
  [{ app_metadata: { suspended: true } }, { app_metadata: { theme: 'dark' } }],
])('%j is a warning, and %j is none', async (closed, open) => {
  const report = await importInto(
    app,
    [closed, open].map((cells) => ({ email: newEmail(), ...cells })),
  );
  expect(report).toMatchObject({
    ignoredColumns: [],
    warnings: [{ rows: [1], message: expect.stringContaining('may close') }],
  });
});

test.each([
  ['Supabase', { aud: 'authenticated' }, { factors: '' }, 'Second factors'],
  ['Firebase', { localId: '' }, { providerData: [] }, 'second factors'],
  ['Clerk', { password_hasher: '' }, { banned: false }, 'banned'],
])('a bare export of %s says what it cannot show', async (_, bare, more, words) => {
  const users = [bare, { ...bare, ...more }].map((cells) => ({ email: newEmail(), ...cells }));
  expect((await importInto(app, users)).warnings).toMatchObject([
    { rows: [1], message: expect.stringContaining(words) },
  ]);
});

test("Drupal, with the hashes of Drupal's own test of its password checker", async () => {
  const users = [
    { uid: 0, name: '', pass: '', mail: '', status: 0 },
    { uid: 7001, name: 'drupal1', pass: '$S$5TOxWPdvJRs0P/xZBdrrPlGgzViOS0drHu3jaIjitesfttrp18bk', status: 1 },
    { uid: 7002, name: 'drupal2', pass: 'U$S$5vNHDQyLqCTvsYBLWBUWXJWhA0m3DTpBh04acFEOGB.bKBclhKgo', status: 1 },
    { uid: 7003, name: 'drupal3', pass: '$S$5TOxWPdvJRs0P/xZBdrrPlGgzViOS0drHu3jaIjitesfttrp18bk', status: 0 },
  ].map((user) => ({ mail: newEmail(), ...user }));
  expect(await importInto(app, users)).toMatchObject({ rows: 3, imported: 3 });
  const outcomes = (password: string) => Promise.all(users.slice(1).map(({ mail }) => tryLogIn(app, mail, password)));
  expect(await outcomes('invalid password')).toEqual(Array(3).fill('InvalidCredentials'));
  expect(await outcomes('valid password')).toEqual(['in', 'in', 'AccountDisabled']);
});

describe("Clerk's forms of a hash", () => {
  const key = (salt: string | Buffer, digest: string) =>
    pbkdf2Sync(OLD_PASSWORD, salt, 1000, 32, digest).toString('hex');
  const [signer, salt, separator] = [Buffer.alloc(64, 1), Buffer.alloc(10, 2), Buffer.of(7)];
  const derived = scryptSync(OLD_PASSWORD, Buffer.concat([salt, separator]), 32, { N: 2 ** 10, r: 8, p: 1 });
  const firebase = [createCipheriv('aes-256-ctr', derived, Buffer.alloc(16)).update(signer), salt, signer, separator];

  test.each([
    ['pbkdf2_sha1', `pbkdf2_sha1$1000$salty$${key('salty', 'sha1')}`],
    ['pbkdf2_sha1', `pbkdf2_sha1$1000$abcd1234$${key('abcd1234', 'sha1')}`],
    ['pbkdf2_sha1', `pbkdf2_sha1$1000$${salt.toString('hex')}$${key(salt, 'sha1')}$32`],
    ['pbkdf2_sha512', `pbkdf2_sha512$1000$salty$${key('salty', 'sha512')}`],
    ['pbkdf2_sha512_hex', `pbkdf2_sha512_hex$1000$${salt.toString('hex')}$${key(salt, 'sha512')}`],
    ['pbkdf2_sha256_django', HASHES['Django PBKDF2']],
    ['bcrypt_sha256_django', HASHES['Django bcrypt-SHA256']],
    ['scrypt_werkzeug', `$${HASHES['Werkzeug scrypt']}`],
    ['scrypt_firebase', `${firebase.map((part) => part.toString('base64')).join('$')}$8$10`],
  ])('%s (%#)', async (password_hasher, password_digest) => {
    const email = newEmail();
    await importInto(app, [{ primary_email_address: email, password_hasher, password_digest }]);
    expect(await tryLogIn(app, email, 'another password')).toBe('InvalidCredentials');
    expect(await tryLogIn(app, email, OLD_PASSWORD)).toBe('in');
  });
});
