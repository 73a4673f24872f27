import { saxbind } from './saxbind';

test('--help lists the commands, and without a command that is an error', async () => {
  const help = await saxbind(['--help']);
  expect(help).toEqual({
    code: 0,
    stdout: expect.stringMatching(/generate .*\n.*check .*\n.*json /),
    stderr: '',
  });
  expect(await saxbind(['help'])).toEqual(help);
  expect(await saxbind([])).toEqual({ code: 2, stdout: '', stderr: help.stdout });
});

test.each([
  ['check', '--schema FILE'],
  ['json', '--compact'],
  ['generate', '--out DIR'],
])('%s has a help of its own', async (command, flag) => {
  const help = await saxbind([command, '--help']);
  expect(help).toEqual({ code: 0, stdout: expect.stringContaining(flag), stderr: '' });
  expect(await saxbind(['help', command])).toEqual(help);
  expect(await saxbind([command, 'no.xml', '-h'])).toEqual(help);
});

test("--version is the package's", async () => {
  const { version } = jest.requireActual('../../package.json');
  expect(await saxbind(['--version'])).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' });
});

test.each([
  ['validate a.xml', '"validate" is not a command'],
  ['constructor', '"constructor" is not a command'],
  ['check --schemas a.xsd', '--schemas is not an option; did you mean --schema?'],
  ['check -x', '-x is not an option'],
  ['check --schema', '--schema needs a value: FILE'],
  ['check --schema --pedantic', '--schema needs a value: FILE'],
  ['check --pedantic=no', '--pedantic takes no value'],
  ['check --entities xml', '--entities takes html, not "xml"'],
  ['check --encoding utf-8 --encoding utf-16', '--encoding is given twice'],
  ['check --encoding klingon', 'not "klingon"'],
  ['check --limit depth', '--limit takes NAME=N, not "depth"'],
  ['check --limit deep=1', '"deep" is not a limit. They are: depth, '],
  ['check --limit depth=-1', 'takes a number or none'],
  ['check --dtd-dir no/such', '"no/such" is none'],
  ['check --own-dtd --schema a.xsd', 'not both'],
  ['check --location a=b', '--location needs --schema'],
  ['generate a.xsd', 'with --out DIR'],
  ['generate a.xsd -o x --integers long', '--integers takes number or bigint'],
  ['check - -', 'only once'],
  ['json a.xml b.xml', 'it takes one file, not 2'],
])('"%s" is a usage error', async (line, message) => {
  const { code, stdout, stderr } = await saxbind(line.split(' '));
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
  expect(stderr).toMatch(/--help" for the usage\.\n$/);
});

test('with no file it does not wait for a terminal to type a document', async () => {
  expect(await saxbind(['check'], { isTTY: true })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('name a file'),
  });
});
