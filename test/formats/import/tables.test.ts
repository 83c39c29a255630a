import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { edges, imported, likeliestEdges, question, reachable } from './support';

const CONTACTS = 'a -- b at 0 | b -- c at 5';
const NUMBERED = '1 -- 2 at 0 | 2 -- 3 at 10';

describe('layouts', () => {
  test.each([
    ['no header', 'a b 10\nb c 15'],
    ['time first', '10\ta\tb\n15\tb\tc\n'],
    ['a header in another order', 'time,dst,src\n10,b,a\n15,c,b\n'],
    ['a header in other words', 'wer;wen;wann\na;b;10\nb;c;15\n'],
    ['unknown ends and a known time', 'time|who|whom\n10|a|b\n15|b|c\n'],
    ['a weight beside the time', 'source,target,weight,timestamp\na,b,7,10\nb,c,9,15\n'],
    ['a header in a comment', '# A study\n# t,i,j,rssi\n10,a,b,-70\n15,b,c,-80\n'],
    ['a title', 'Contacts from ward 7, March 2024\n\nsource,target,time\na,b,10\nb,c,15\n'],
    ['a padded title', 'Contacts;;\n;;\nsource;target;time\na;b;10\n;;\nb;c;15\n;;\n'],
    ['a title as wide as the table', 'Ward contacts 2024\nu v t\na b 10\nb c 15\n'],
    ['a title and no header', 'My contacts\na,b,10\nb,c,15\n'],
    ['a title over unknown names', 'Kontakte der Station\nwer wen wann\na b 10\nb c 15\n'],
    ["Excel's separator line", 'sep=;\nsource;target;time\na;b;10\nb;c;15\n'],
    ['aligned columns', '  a     b   10\n  b\t\tc   15\n'],
    ['padded and quoted cells', '"source", "target", "time"\n "a" , b ,10\n"b","c","15"\n'],
    ['a separator at the end', 'source,target,time,\na,b,10,\nb,c,15,\n'],
    ["pandas' index", ',source,target,time\n0,a,b,10\n1,b,c,15\n'],
    ["pandas' numbers for names", '0,1,2\na,b,10\nb,c,15\n'],
    ["R's row names", '"u" "v" "time"\n"1" "a" "b" 10\n"2" "b" "c" 15\n'],
    ['a note over two lines', 'u,v,t,note\na,b,10,"one\ntwo, ""three"""\nb,c,15,x\n'],
    ['a comment after a row', 'a b 10 # first\nb c 15\nb c 15\n'],
    ['whole numbers written as decimals', 'a,b,10.0\nb,c,1.5e1\n'],
  ])('%s', (_, text) => expect(likeliestEdges(text)).toBe(CONTACTS));

  test.each([
    ['u v t', '1 2 10\n2 3 20\n'],
    ['t u v', '10 1 2\n20 2 3\n'],
    ['a rating and a Unix time', '1,2,4,1289241911\n2,3,-2,1289241921\n'],
    ['KONECT', '% sym positive\n% 2 3 3\n1 2 7 10\n2 3\t1 20\n'],
  ])('numbered vertices: %s', (_, text) => expect(likeliestEdges(text)).toBe(NUMBERED));

  test('a time before two ends and their roles needs no question', () => {
    const rows = Array.from({ length: 60 }, (_, row) => [row % 5, (row + 1 + (row % 3)) % 5]).map(
      (ends, row) =>
        `${20 * row} ${ends.map((end) => 2000 + end).join(' ')} ${ends.map((end) => (end < 2 ? 'MED' : 'ADM')).join(' ')}`,
    );
    expect(imported(rows.join('\n')).report.flags).toContain('time,source,target');
  });

  test('gzip and a zip of one file', () => {
    const bytes = Buffer.from('u v t\na b 10\nb c 15\n');
    expect([edges(gzipSync(bytes)), edges(zipSync({ 'x.txt': bytes }))]).toEqual([CONTACTS, CONTACTS]);
  });

  test('edge lists have no times', () => {
    expect(edges('u v\nv w\n')).toBe('u -- v | v -- w');
    expect(edges('source,target,weight\na,b,3\n')).toBe('a -- b');
    expect(edges('% asym positive\n2 1 5\n')).toBe('2 -> 1');
    expect(edges('# Directed graph: x.txt\n# FromNodeId\tToNodeId\n2\t1\n')).toBe('2 -> 1');
    expect(edges('New York,San Jose\nSan Jose,Las Vegas\n')).toBe(
      '"Las Vegas" -- "San Jose" | "New York" -- "San Jose"',
    );
  });

  test("KONECT's two sets of vertices stay apart, and its removals count", () => {
    expect(edges('% bip unweighted\n1 1\n')).toBe('L1 -- R1');
    expect(edges('% sym dynamic\n1 2 +1 5\n1 2 -1 8\n1 2 +1 9\n')).toBe('1 -- 2 at 0..2, 4..');
  });
});

describe('what is ambiguous stops, and each choice then works', () => {
  test.each([
    ['times like the vertices', '1 2 3\n2 3 4\n3 4 5\n', '--columns'],
    ['a weight or a start', 'a b 1 50\nb c 1 70\n', '--columns'],
    ['a span before the names', '0 10 a b\n5 20 b c\n', '--columns'],
    ['a number of no known name', 'source,target,foo\na,b,3\n', '--columns'],
    ['two times', 'source,target,time,round\na,b,3,4\n', '--columns'],
    ['a start without an end', 'source,target,start\na,b,3\n', '--columns'],
    ['an end that is missing', 'target,time,room\na,1,lab\n', '--columns'],
    ['dates as days since 1900', 'u,v,t\na,b,46094.375\nb,c,46094.388889\n', '--times'],
    ['day or month', 'a,b,01/02/2024\nb,c,03/02/2024\n', '--day-first'],
    ['thousands or decimals', 'u;v;t\na;b;1,250\nb;c;2,500\n', '--decimal'],
    ['thousands or decimals, with a point', 'u;v;t\na;b;1.250\nb;c;900\n', '--decimal'],
    ['dates as digits', 'u v t\na b 20240131\nb c 20240201\n', '--times'],
    ['seconds among milliseconds', 'u v t\na b 1700000000\nb c 1700000001000\n', '--times'],
    ['a weight or a time', 'a b 10\nb c 15\n', '--columns'],
    ['a header or a row', 'hero,villain\na,b\nb,c\n', '--header'],
  ])('%s', async (_, text, flag) => {
    const { message, choices } = question(text);
    expect(message).toContain(flag);
    expect(choices.length).toBeGreaterThan(0);
    for (const { flags } of choices)
      expect((await reachable(text, flags).next()).value?.report.edges).toBeGreaterThan(0);
  });
});

describe('--columns', () => {
  test.each(['t,u,v', 'time,source,target', 'source=a1,target=3,time=When', 'a1,b1,When', '2,3,1'])('%s', (columns) => {
    expect(edges('When,a1,b1\n10,a,b\n15,b,c\n', { columns })).toBe(CONTACTS);
  });

  test('names from the header are columns, not places', () => {
    expect(edges('time,src,dst\n1,a,b\n2,b,c\n', { columns: 'dst,src,time', directed: true })).toBe(
      'b -> a at 0 | c -> b at 1',
    );
  });

  test.each([
    ['u,t', 'a source and a target'],
    ['u,v,when?,zz', '"zz" is no role'],
    ['source=x,target=2', 'no column is named "x"'],
    ['source=1,target=1', 'two roles'],
    ['source=1,target=9', 'no column 9'],
  ])('%s is refused', (columns, message) => expect(question('a,b,1\n', { columns }).message).toContain(message));

  test('the report says what each column was taken for', () => {
    const { columns } = imported('DateTime,Actor,Recipient,Duration\n13/06/2019 09:35,a,b,4\n').report;
    expect(columns.map(({ name, role }) => `${name} ${role}`)).toEqual([
      'DateTime time',
      'Actor source',
      'Recipient target',
      'Duration ignored',
    ]);
  });
});

describe('intervals, events and trips', () => {
  const SPANS = 'u,v,start,end\na,b,10,14\na,b,12,20\nb,c,30,30\nc,d,25,40\n';

  test('ends count, overlaps join, and a start may equal its end', () => {
    expect(edges(SPANS)).toBe('a -- b at 0..10 | b -- c at 20 | c -- d at 15..30');
    expect(likeliestEdges(SPANS.slice(14))).toBe(edges(SPANS));
  });

  test('--half-open leaves the end out, and counts what that empties', () => {
    expect(edges(SPANS, { halfOpen: true })).toBe('a -- b at 0..9 | c -- d at 15..29');
    expect(edges(SPANS, { halfOpen: true, step: '5' })).toBe('a -- b at 0..1 | c -- d at 3..5');
    expect(imported(SPANS, { halfOpen: true }).skipped).toEqual({
      'its start equals its end, and an end is excluded': 1,
    });
  });

  test('open ends, durations, and from and to as times', () => {
    expect(edges('tail,head,onset,terminus\na,b,-Inf,7\nb,c,5,\nc,d,6,NA\n')).toBe(
      'a -- b at 0..1 | b -- c | c -- d at 1..',
    );
    expect(edges('u,v,start,duration\na,b,0.1,0.2\nb,c,0.5,0\n')).toBe('a -- b at 0..1 | b -- c at 4');
    expect(edges('source,target,from,to\na,b,1,2\nb,c,4,5\n')).toBe('a -- b at 0..1 | b -- c at 3..4');
  });

  test('a missing bound is reported, and a start that is not known is no open one', () => {
    const { notes, skipped } = imported('u,v,start,end\na,b,,5\nb,c,n/a,5\nc,d,1,\n', { skipUnreadable: true });
    expect(notes).toContain('2 intervals have no start or no end');
    expect(skipped).toEqual({ 'a time cannot be read': 1 });
  });

  test("Gephi's sets of times", () => {
    const text =
      'Source Target Type timeset\nb a Directed "[2020-02-27, 2020-03-01)"\na c Undirected "<[-Infinity, 2020-02-28]; (2020-03-02, Infinity]>"\n';
    expect(edges(text)).toBe('a -- c at 0..1, 5.. | b -> a at 0..2');
    expect(edges('Source;Target;timeset\na;b;<[1.0, 3.0]>\nb;c;<[1.0, 4.0, 6.0]>\n')).toBe(
      'a -- b at 0, 2 | b -- c at 0, 3, 5',
    );
  });

  test('events are paired by time, in any order of rows and of ends', () => {
    const { text, skipped } = imported(
      '9 CONN 2 1 down\n5 CONN 1 2 up\n7 CONN 1 2 up\n6 CONN 2 3 down\n8 CONN 2 3 up\n12 CONN 1 2 down\n12 CONN 1 2 up\n',
      { columns: 't,_,u,v,event' },
    );
    expect(text).toContain('1 -- 2 at 0..3, 7\n2 -- 3 at 3..\n');
    expect(skipped).toEqual({ 'the edge is already up': 1, 'the edge goes down without being up': 1 });
    expect(edges('50 CONN 1 2 up\n90 CONN 1 2 down\n80 CONN 2 3 up\n')).toBe('1 -- 2 at 0..39 | 2 -- 3 at 30..');
    expect(edges('u,v,time,event\na,b,1,+\na,b,3,-\na,b,3,+\na,b,5,-\nb,c,9,+\n')).toBe(
      'a -- b at 0..3 | b -- c at 8..',
    );
  });

  test('trips are directed, and take from departure to arrival', () => {
    const rows = 'b,a,845,845\na,b,840,850\na,b,842,844\n';
    const expected = 'a -> b at 2 latency 2 | a -> b at 0 latency 10 | b -> a at 5 latency 0';
    expect(edges(`node1,node2,tstart,tend\n${rows}`, { trips: true })).toBe(expected);
    expect(edges(`from,to,departure,arrival\n${rows}`)).toBe(expected);
    expect(
      imported(`${rows}b,c,850,849`, { columns: 'u,v,start,end', trips: true, skipUnreadable: true }).skipped,
    ).toEqual({ 'it arrives before it departs': 1 });
    expect(
      edges('date,from,to,dep,arr\n2024-01-01,a,b,08:00,08:05\n2024-01-02,b,c,08:00,08:30\n', { step: '1min' }),
    ).toBe('a -> b at 0 latency 5 | b -> c at 1440 latency 30');
    expect(question('a b 1\n', { trips: true }).message).toContain('--columns');
  });
});

describe('faults known from other tools', () => {
  test('simultaneous, unsorted and repeated contacts', () => {
    expect(edges('u v t\nb c 7\na b 7\nb a 5\na b 7\na b 6\nc d 9\n')).toBe(
      'a -- b at 0..2 | b -- c at 2 | c -- d at 4',
    );
  });

  test('ids are names: sparse, padded, or past what a number holds', () => {
    const { model, notes } = imported('u,v,t\n007,7,1\n7,9007199254740993,2\n9007199254740992,7,3\n');
    expect(model.graph.names.toSorted()).toEqual(['007', '7', '9007199254740992', '9007199254740993']);
    expect(notes).toContain('"007" and "7" are two vertices');
  });

  test('odd names come through', () => {
    const { model } = imported('u,v,t\na_b,a b,1\n"say ""hi""","x,y",2\nstart,5" disk,3\n__proto__,a--b #1,4\n');
    expect(model.graph.names.toSorted()).toEqual([
      '5" disk',
      '__proto__',
      'a b',
      'a--b #1',
      'a_b',
      'say "hi"',
      'start',
      'x,y',
    ]);
  });

  test('directed edges keep their way, whichever name sorts first', () => {
    expect(edges('target,source,time\na,z,1\nz,a,2\n', { directed: true })).toBe('a -> z at 1 | z -> a at 0');
  });

  test('every row is imported or counted, and the vertex of a loop stays', () => {
    const { report, skipped, text } = imported(
      'u,v,t\na,b,1\nc,c,2\na,,3\na,b,soon\na,b,\n# a,b,4\nu,v,t\nLee, Min,b,5\na,b,6\n',
      { skipUnreadable: true },
    );
    expect(Object.values(skipped)).toEqual([1, 1, 1, 1, 1, 1, 1]);
    expect(report).toMatchObject({ rows: 9, imported: 2 });
    expect(report.skipped.map(({ firstLine }) => firstLine)).toEqual([3, 4, 5, 6, 7, 8, 9]);
    expect(text).toContain('vertex c\n');
  });

  test('a quote left open is an error, and swallows no rows', () => {
    expect(() => imported('u,v,t\na,b,1\n"a,c,2\nb,c,3\n"d",e,4\n')).toThrow(
      'Line 3: a quote is opened and not closed',
    );
  });

  test('the order of the rows changes nothing, at latency 0 too', () => {
    const name = fc.constantFrom('a', 'b', 'c', '7', '007', '10');
    const rows = fc.array(fc.tuple(name, name, fc.nat(4), fc.constantFrom('up', 'down')), {
      minLength: 1,
      maxLength: 12,
    });
    const shuffled = rows.chain((all) =>
      fc.tuple(fc.constant(all), fc.shuffledSubarray(all, { minLength: all.length })),
    );
    const property = fc.property(
      shuffled,
      fc.constantFrom('u,v,t', 'u,v,t,event'),
      fc.boolean(),
      (orders, columns, directed) => {
        const [first, second] = orders.map(
          (order) => imported(order.join('\n'), { columns, directed, latency: 0, header: false }).text,
        );
        expect(second).toBe(first);
      },
    );
    fc.assert(property, { seed: 7, numRuns: 100 });
  });
});

describe('files as people save them', () => {
  const CLEAN = 'source,target,time\nZoë,Ana María,0.5\nAna María,Björn,1.25\nZoë,Björn,2\n';
  const spreadsheet = CLEAN.replaceAll(',', ';').replaceAll('.', ',');

  test.each<[string, string | Uint8Array]>([
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ['UTF-16', iconv.encode(CLEAN.replaceAll(',', '\t'), 'utf16le', { addBOM: true })],
    ['Windows-1252', iconv.encode(CLEAN, 'windows-1252')],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['CR', CLEAN.replaceAll('\n', '\r')],
    ['no-break spaces', CLEAN.replace(' ', '\u00a0').replaceAll(',', '\u00a0,')],
    ['decomposed accents in one row', CLEAN.replace('Zoë', 'Zoë'.normalize('NFD'))],
    ['semicolons and decimal commas', spreadsheet],
    ['quoted decimal commas', CLEAN.replace(/(\d)\.(\d+)/g, '"$1,$2"')],
    ['all at once', iconv.encode(`Treffen;;\n\n${spreadsheet}\n;;\n`.replaceAll('\n', '\r\n'), 'windows-1252')],
  ])('%s', (_, saved) => expect(imported(saved).text).toBe(imported(CLEAN).text));

  test('UTF-16 without a mark needs its flag', () => {
    const bytes = iconv.encode(CLEAN, 'utf16be');
    expect(question(bytes).message).toContain('--encoding utf-16le or utf-16be');
    expect(imported(bytes, { encoding: 'utf-16be' }).text).toBe(imported(CLEAN).text);
  });

  test('decimal commas between spaces', () => expect(likeliestEdges('a b 1,5\nb c 2,0\n')).toBe(CONTACTS));
});
