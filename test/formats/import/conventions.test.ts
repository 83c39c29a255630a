import { describe, expect, test } from 'vitest';
import { edges, imported, legs, likeliest, likeliestEdges, question, reachable, type Options } from './support';

/** Rows with ` / ` between. */
const table = (rows: string) => rows.replaceAll(' / ', '\n');
const rowsOf = (row: (index: number) => string) => Array.from({ length: 12 }, (_, index) => row(index)).join(' / ');
const WEIGHTED = rowsOf((row) => `n${row >> 2} n${(row % 4) + 3} ${((row * 7) % 11) + 2}`);
const trip = (latency: number) => `a -> b at 0 latency ${latency}`;

describe('where the file decides', () => {
  test.each([
    [
      'a relation',
      'a meets b 2014-05-13 / b meets c 2014-05-14 / c calls a 2014-05-15',
      'a -- b at 0 | a -- c at 2 | b -- c at 1',
    ],
    ['a deletion', 'u,v,created_at,deleted_at / a,b,2031-01-01,2031-02-01', 'a -- b at 0..31'],
    ['seasons', 'from,to,season / b,a,99/00 / b,c,2000/01', 'b -> a at 0 | b -> c at 365'],
    ['a sender', 'sender,recipient,t / b,a,0', 'b -> a at 0'],
    ['a place of departure', 'dep_port,arr_port / b,a', 'b -> a'],
    ['an origin', 'origin,destination / b,a', 'b -> a'],
    ['a one-way street', 'u,v,oneway / b,a,True / b,c,False', 'b -> a | b -- c'],
    ['a cancelled row', 'u,v,t,cancelled / a,b,0,0 / b,c,1,1', 'a -- b at 0'],
    ['a cancelled trip', 'from,to,dep,arr,status / a,b,0,2,On time / b,c,3,4,CANCELED', trip(2)],
    ['a terminus', 'tail,head,onset.time,terminus.time / a,b,0,3', 'a -- b at 0..2'],
    ['an excluded end', 'u,v,start,end_exclusive / a,b,0,3', 'a -- b at 0..2'],
    ['times of opening and closing', 'from,to,open,close / 1,2,0,5', '1 -- 2 at 0..5'],
    ['the bounds of a contact', 'from,to,contact_start,contact_end / a,b,0,5', 'a -- b at 0..5'],
    ['bounds with a unit', 'from,to,link_start(s),link_end(s) / a,b,0,5', 'a -- b at 0..5'],
    ['a cause and an effect', 'tail,head,cause_time,effect_time / a,b,0,5', trip(5)],
    ['a duration with a unit', 'from,to,dep,duration_min / a,b,08:00,30', trip(1800)],
    ['a duration from pandas', 'from,to,dep,duration / a,b,08:00,1 days 00:00:05', trip(86405)],
    ['ranges', 'u,v,time / a,b,0-3 / b,c,5..9; 12', 'a -- b at 0..3 | b -- c at 5..9, 12'],
    ['lists', 'u,v,times / a,b,0;5 / b,c,7', 'a -- b at 0, 5 | b -- c at 7'],
    ['opening hours', 'u,v,hours / a,b,22:00-02:00', 'a -- b at 0..14400'],
    ['a column for each year', 'from,to,2001,2002,2003 / a,b,1,0,4 / b,c,0,,0', 'a -- b at 0, 2 | b -- c never'],
    ['a column for each step', 'from,to,t1,t2,t3 / a,b,1,0,1 / b,c,0,1,0', 'a -- b at 0, 2 | b -- c at 1'],
    ['quarters', 'u,v,period / a,b,2031Q1 / b,c,2031-Q2', 'a -- b at 0 | b -- c at 90'],
    ['a year and a quarter', 'u,v,year,quarter / a,b,2030,4 / b,c,2031,1', 'a -- b at 0 | b -- c at 92'],
    ['weeks', 'u,v,week / a,b,2020-W52 / b,c,2021-W01', 'a -- b at 0 | b -- c at 14'],
    ['a year and a week', 'u,v,year,week / a,b,2020,52 / b,c,2021,1', 'a -- b at 0 | b -- c at 14'],
    ['a day of the year', 'u,v,year,doy,hour / a,b,2020,366,23 / b,c,2021,1,1', 'a -- b at 0 | b -- c at 7200'],
    ['an ordinal date', 'u,v,start,end / a,b,2020-366T23:00:00,2021/001 00:00:00', 'a -- b at 0..3600'],
    ['weekdays', 'u,v,day,time / a,b,Tue,08:00 / b,c,Monday,10:00', 'a -- b at 79200 | b -- c at 0'],
    ['days since the start', 'u,v,t / a,b,0 days 00:00:20 / b,c,1 days 00:00:40', 'a -- b at 0 | b -- c at 86420'],
    [
      'two split dates',
      'u,v,st_day,st_month,st_year,end_day,end_month,end_year / a,b,1,1,1816,2,2,1816',
      'a -- b at 0..32',
    ],
    ['hours beside minutes', 'from,to,dep_hour,dep_min,arr_hour,arr_min / a,b,23,40,0,10', trip(1800)],
    ['French times', 'origine;destination;date;heure_depart;heure_arrivee / a;b;13/01/2024;08h15;10h20', trip(7500)],
    ['a next day', 'from,to,dep,arr / a,b,08:40,09:55+1', trip(90900)],
    ['a next day beside a date', 'date,from,to,dep,arr / 2024-01-03,a,b,08:40,09:55+1', trip(90900)],
    ['days to add', 'from,to,departure,arrival,arrival_day_offset / a,b,08:40,09:55,1', trip(90900)],
    [
      'a zone for each end',
      'from,to,dep,arr,dep_tz,arr_tz / a,b,2024-01-01 08:00,2024-01-01 11:00,America/New_York,America/Los_Angeles',
      trip(6 * 3600),
    ],
    [
      'another trip in the morning',
      'trip,from,to,dep,arr / 1,a,b,23:40,23:55 / 2,b,c,00:01,00:10',
      'a -> b at 85140 latency 900 | b -> c at 0 latency 540',
    ],
    ['an index of dates', ',source,target / 2024-01-01,a,b / 2024-01-03,b,c', 'a -- b at 0 | b -- c at 2'],
    ["a spreadsheet's days", 'u,v,date,time / a,b,45304,23:00 / b,c,45305,01:00', 'a -- b at 0 | b -- c at 7200'],
    ["pathpy's ends", 'v,w,t,x,y / a,b,0,0,0 / b,c,2,0,0', 'a -- b at 0 | b -- c at 2'],
    ['a weight beside v', 'u,v,w,t / a,b,7,0', 'a -- b at 0'],
    ['a bicycle that is returned', 'Departure,Return,Departure station,Return station / 08:00,08:01,a,b', trip(60)],
    ['an addition and a removal', 'u,v,added,removed / a,b,1,5', 'a -- b at 0..4'],
    ['the months of one year', 'u,v,month / a,b,203001 / b,c,203012', 'a -- b at 0 | b -- c at 11'],
    ['lists between spaces', 'a b 1,5 / b c 2,6,8 / c d 3', 'a -- b at 0, 4 | b -- c at 1, 5, 7 | c -- d at 2'],
    ['lists with spaces', 'a b 1, 5 / b c 2, 6, 8 / c d 4, 9', 'a -- b at 0, 4 | b -- c at 1, 5, 7 | c -- d at 3, 8'],
    ['pairs under a plural', 'u v times / a b 1,5 / b c 2,6', 'a -- b at 0, 4 | b -- c at 1, 5'],
    ['a date with spaces', '5 Jan 2031,1,2 / 7 Jan 2031,2,3', '1 -- 2 at 0 | 2 -- 3 at 2'],
    ['a time of sending', 'from,to,send_time,status,dept / a,b,4,ok,sales', 'a -> b at 0'],
    ['minutes beside a departure', 'from,to,departure,minutes / a,b,08:00,2', trip(120)],
    ["SoNIA's nodes", 'NodeId\tLabel / 1\ta / FromId\tToId\tTime / 1\t2\t5 / ClusterId\tNodeIds / 7\t1', '1 -> 2 at 0'],
    ["GDF's nodes", 'nodedef>name VARCHAR / a / edgedef>node1,node2 / a,b', 'a -- b'],
    ["TGF's nodes", '1 ash / 2 birch / # / 1 2', '1 -- 2'],
    ['JSON Lines with a comment', '// x / {"u": "a//", "v": "b"} / // y / {"u": "b", "v": "c"}', '"a//" -- b | b -- c'],
    ['times in comments', '# t=0 / 1 2 / 2 3 / # t=4 / 1 2', '1 -- 2 at 0, 4 | 2 -- 3 at 0'],
    ['times in headings', 'Snapshot 1: / from,to / a,b / Snapshot 3: / from,to / b,c', 'a -- b at 0 | b -- c at 2'],
    ['one heading, which is a title', '# year 2031 / a b / b c', 'a -- b | b -- c'],
    ["Markdown's table", '| from | to | / |---|:--| / | a | b |', 'a -- b'],
    ['neighbours', '1 2 3 4 / 2 1 / 3 1 4 / 4', '1 -- 2 | 1 -- 3 | 1 -- 4 | 3 -- 4'],
    ['neighbours after a colon', 'a: b, c / b: a / c:', 'a -- b | a -- c'],
    ['labels on some rows', 'a,b,kin / b,c / c,a,work', 'a -- b | a -- c | b -- c'],
    ['an end that is still to come', 'u,v,since,until / a,b,0,present / b,c,1,2', 'a -- b | b -- c at 1..2'],
    ['minutes and seconds of one digit', 'from,to,dep,arr / a,b,9:8:4,9:9:10', trip(66)],
    ['a duration beside both bounds', 'u,v,start,end,duration / a,b,0,3,3', 'a -- b at 0..3'],
    ['a and p', 'from,to,dep,arr / a,b,11:50a,12:05p', trip(900)],
    ['months and years', 'u,v,date / a,b,December 2030 / b,c,01/2031', 'a -- b at 0 | b -- c at 31'],
    ['steps with a label', 'u,v,time / a,b,t2 / b,c,t10', 'a -- b at 0 | b -- c at 8'],
  ])('%s', (_, rows, expected) => expect(edges(table(rows))).toBe(expected));
});

describe('where no header decides, the first choices lead to the likeliest reading', () => {
  test.each([
    ['an onset and a length', 'onset,length,tail,head / 0,3,a,b / 3,0,b,c', 'a -- b at 0..2 | b -- c at 3'],
    ['months as digits', 'u,v,month / a,b,203012 / b,c,203101', 'a -- b at 0 | b -- c at 31'],
    ['weeks as digits', 'u,v,week / a,b,202052 / b,c,202101', 'a -- b at 0 | b -- c at 14'],
    ['counts above the rows', '3 4 / 1 2 / 2 3 / 1 3 / 2 1', '1 -- 2 | 1 -- 3 | 2 -- 3'],
    ['lists between numbers', '1 2 1;5 / 2 3 2;6', '1 -- 2 at 0, 4 | 2 -- 3 at 1, 5'],
    ['halves, which are no pairs', 'a b 0,5 / b c 1,5', 'a -- b at 0 | b -- c at 10'],
    ['headings over rows with times', '# day 1 / a b 5 / # day 2 / b c 9', 'a -- b at 0 | b -- c at 4'],
    ['a list of tuples', "[('a', 'b', 0), ('b', 'c', 2)]", 'a -- b at 0 | b -- c at 2'],
    ['lines of tuples', '(a, b, 0) / (b, c, 2)', 'a -- b at 0 | b -- c at 2'],
    ['a count of stops', 'from,to,t,stops / a,b,0,2', 'a -> b at 0'],
    ['an id and its partner', 'time,id,partner / 0,1,2 / 4,2,3', '1 -- 2 at 0 | 2 -- 3 at 4'],
    [
      'labelled steps beside words',
      'when,story_step,u,v / dawn,Day 1,a,b / noon,Day 3,b,c',
      'a -- b at 0 | b -- c at 2',
    ],
    ['months without a name', 'a b 203012 / b c 203101', 'a -- b at 0 | b -- c at 31'],
    ['four digits', 'a b 0705 0730 / b c 0950 1010', 'a -- b at 0..1500 | b -- c at 9900..11100'],
    [
      'users and targets',
      'ACTIONID,USERID,TARGETID,TIMESTAMP / 0,0,0,0 / 1,0,1,6 / 2,1,1,9',
      'L0 -- R0 at 0 | L0 -- R1 at 6 | L1 -- R1 at 9',
    ],
    [
      'a timetable in plain numbers',
      'run,a,b,c / x,0,5,9 / y,10,15,19 / z,20,25,29',
      'a -> b at 0, 10, 20 latency 5 | b -> c at 5, 15, 25 latency 4',
    ],
    [
      'a name in two columns',
      'First name,Last name,Contact,Date / Ann,Lee,Bo Chan,2031-01-01 / Cy,Fox,Di Orr,2031-01-02',
      '"Ann Lee" -- "Bo Chan" at 0 | "Cy Fox" -- "Di Orr" at 1',
    ],
    [
      'a name in two columns, and a number',
      'First name,Last name,Contact,Date / Ann,Lee,7,2031-01-01 / Bo,Fox,9,2031-01-02',
      '7 -- "Ann Lee" at 0 | 9 -- "Bo Fox" at 1',
    ],
    [
      'contacts by their first names',
      'First name,Last name,Contact,Date / Ann,Lee,Bo,2031-01-01 / Bo,Fox,Cy,2031-01-02',
      'Ann -- Bo at 0 | Bo -- Cy at 1',
    ],
    ['years under from and to', 'who,firm,from,to / a,x,1990,1995 / b,x,1992,1993', 'a -- x at 0..5 | b -- x at 2..3'],
    ['a date of six digits', 'u,v,date / a,b,310131 / b,c,310201', 'a -- b at 0 | b -- c at 1'],
  ])('%s', (_, rows, expected) => {
    expect(question(table(rows)).choices.length).toBeGreaterThan(1);
    expect(likeliestEdges(table(rows))).toBe(expected);
  });

  test.each([
    'u,v,t,weight / a,b,0,1 / a,b,1,0',
    'from,to,time / a,b,12 / a,c,5',
    'u,v,t,e / a,b,0,3 / b,c,2,4',
    'plane,start,end,checked / a,1,2,no / b,2,3,no / c,3,4,no',
    'trip,stop,actual_arrival,scheduled_arrival / 1,a,08:03,08:00 / 1,b,08:19,08:10',
    'a,b,c / b,c,a / a,c,b',
    'u,v,sec,nsec / a,b,1700000000,5',
    'date,min,sec,stop / 2031-01-01,1,2,a / 2031-01-01,2,3,b / 2031-01-01,3,1,c',
    'from,to,scheduled_departure,departure,arrival / a,b,4,5,7',
    'node1,node2,tstart,tend,line / a,b,840,842,red',
    'name,city / ann,Bern / bo,Graz / cy,Linz',
    'u,v,time,duration / a,b,0,5',
    't,x,y / 0,1,2 / 1,2,3 / 2,3,1',
    'First name,Last name,Date / Ann,Lee,2031-01-01 / Lee,Fox,2031-01-02',
    'u,v,issue / a,b,7:3:1:9 / b,c,7:4:1:2',
    'seller_name,seller_land,buyer_name,buyer_land / a,x,b,y / b,y,a,x / a,x,b,y / b,y,a,x',
  ])('%s is not read unasked', (rows) => expect(question(table(rows)).choices.length).toBeGreaterThan(0));
});

describe('where two readings are plausible, the likeliest comes first', () => {
  test.each([
    ['a constant weight', 'a b 2.5 / b c 2.5', 'source,target'],
    ['a link stream', '0 4 a b / 2 6 b c / 7 9 a c', 'start,end,source,target'],
    ['a switch', 'u,v,time,active / a,b,0,1 / a,b,1,0', 'source=1,target=2,time=3,event=4'],
    ['a travel time', 'u,v,t,tt / a,b,0,3', 'source=1,target=2,time=3,latency=4'],
    ['a length', 'u,v,start,length / a,b,0,3', 'source=1,target=2,start=3,duration=4'],
    ['addresses', 'Seen,Flags,Proto,Src IP Addr,Dst IP Addr / 2017-03-15,A,TCP,x,y', 'source=4,target=5,time=1'],
    ['dots', 'from,to,dep,arr / a,b,8.15,8.50 / b,c,9.05,10.30', 'hhmm'],
    ['ranges or labels', 'a b 1-5 / b c 2-6', 'source,target,timeset'],
    ['rows of several lengths', 'a b 1 5 9 / b c 2 6 / c d 4', 'source,target,timeset'],
    ['hours as digits', 'u,v,t / a,b,2020123123 / b,c,2021010100', 'yyyymmdd'],
    ['a time in minutes', 'from,to,time_min / a,b,12 / a,c,5', 'source=1,target=2,latency=3'],
    ['a time beside a distance', 'from,to,km,time / a,b,9,12 / a,c,4,5', 'source=1,target=2,latency=4'],
    [
      'scheduled and actual flights',
      'date,origin,dest,dep_time,sched_dep_time,arr_time,sched_arr_time / 2031-01-01,a,b,15,2350,130,105',
      'source=2,target=3,departure=1+5,arrival=1+7',
    ],
    ['a time beside a cost', 'from,to,cost,time / a,b,9,12 / a,c,4,5', 'source=1,target=2,latency=4'],
    ['a time between stations', 'station1,station2,time / a,b,3 / a,c,2', 'source=1,target=2,latency=3'],
    ['a time for each edge, source by source', `from to time / ${WEIGHTED}`, 'source=1,target=2,latency=3'],
    ['a number for each edge, source by source', WEIGHTED, 'source,target'],
    ['check-ins', '0 2031-01-01 30.25 -97.7 228 / 1 2031-01-02 30.26 -97.8 420', 'source,time,_,_,target'],
    ['two accounts', 'Time,From Bank,Account,To Bank,Account / 1,x,a,y,b / 2,x,b,x,c', 'source=3,target=5,time=1'],
    [
      'ends after columns that share nothing',
      rowsOf((row) => `${'MF'[row % 2]} ${20 + row} s${row % 7} s${(row + 3) % 7} ${1_900_000_000 + row}`),
      '_,_,source,target,time',
    ],
    ['signs that take turns', 'a b 0 1 / c b 1 1 / a b 2 -1 / b c 3 -1', 'source,target,time,event'],
    [
      'the same under any name',
      'u,v,t,e / a,b,0,1 / c,b,1,1 / a,b,2,-1 / c,b,3,-1',
      'source=1,target=2,time=3,event=4',
    ],
    [
      'a start and an end of a flight',
      'flight,from,to,start,end / x1,a,b,08:00,09:00',
      'source=2,target=3,departure=4,arrival=5',
    ],
    [
      'a number before the ends',
      '2031-01-01,101,a,b,08:30,90 / 2031-01-01,102,b,a,11:30,95',
      'time,_,source,target,time',
    ],
    ['a count for each edge', 'from,to,passengers / a,b,31 / b,c,4 / a,c,17', 'source=1,target=2'],
    [
      'spans that go on from one another',
      `u,v,start,end / ${rowsOf((row) => `s${row},s${row + 1},${2 * row},${2 * row + 2}`)}`,
      'source=1,target=2,departure=3,arrival=4',
    ],
    [
      'calls that name the leg before them',
      'train,station,arr,dep,from,to / 1,b,5,6,a,b / 1,c,9,10,b,c',
      'trip=1,station=2,departure=4,arrival=3',
    ],
    ['a stand-in', 'u,v,t / 1,999,0 / 2,999,1 / 1,2,5', '999'],
  ])('%s', (_, rows, flag) => expect(question(table(rows)).choices[0].flags.at(-1)).toBe(flag));

  test.each([' ', ','])('a list runs to the end of its row, once that is said', (separator) => {
    const rows = table('a b 1 5 9 / b c 2 6 / c d 4').replaceAll(' ', separator);
    expect(edges(rows, { columns: 'u,v,timeset' })).toBe('a -- b at 0, 4, 8 | b -- c at 1, 5 | c -- d at 3');
  });

  test.each([
    ['2031-01-01,101,a,b,08:30,90 / 2031-01-01,102,b,a,11:30,95', 'a -> b at 0 latency 5400'],
    [WEIGHTED, 'n0 -- n3 latency 2'],
    ['a b 1,5 / b c 2,6', 'a -- b at 0, 4'],
  ])('some answers to the questions on %s give %s', async (rows, edge) => {
    for await (const { text } of reachable(table(rows))) if (text.includes(`${edge}\n`)) return;
    expect.unreachable();
  });

  test('a dot parts hours from minutes, once that is said', () => {
    expect(edges(table('from,to,dep,arr / a,b,8.00,9.05'), { times: 'hhmm' })).toBe(trip(3900));
  });
});

test.each([
  ['i,j,t,weight / a,b,0,0.4 / a,b,1,0', /"weight" is 0/],
  ['u,v,start,end,latency_ms / a,b,0,60,1300', /times name no unit/],
  ['u,v,t,headway / a,b,0,5', /No row is repeated/],
  ['from,to / a@x.org,"b@x.org, c@x.org"', /If it lists several/],
  ['u,v,t / a,b,0 / b,c,1900000000 / c,d,1900000005', /A time of 0 among Unix times/],
  ['u,v,t / 1,0,0 / 2,0,1 / 3,0,2 / 1,2,3', /--nobody 0/],
])('%s is read with a warning', (rows, words) => {
  expect(likeliest(table(rows)).report.warnings?.join('\n')).toMatch(words);
});

describe('a row for each call', () => {
  const both = `${trip(600)} | b -> c at 720 latency 1080`;

  test.each([
    ['train,station,arrival,departure / 1,a,,08:00 / 1,b,08:10,08:12 / 1,c,08:30,', both],
    ['train,station,arrival,departure / 1,a,,08:00 / 2,b,,08:12 / 1,x,-,- / 1,b,08:10, / 2,c,08:30,', both],
    [
      'train,station,arr,dep,origin,destination / 1,a,00:00,08:00,a,c / 1,b,08:10,08:12,a,c / 1,c,08:30,00:00,a,c',
      both,
    ],
    ['Station,101,102 / a,08:00,- / b,08:10,08:12 / c,,08:30', both],
    ['Stop,Early,Late / a,08:00,- / b,08:10,08:12 / c,,08:30', both],
    ['Train,a,b,c / 101,08:00,08:10, / 101,,08:12,08:30', both],
    ['a,b,c / 08:00,08:10, / ,08:12,08:30', both],
    ['trip_id,stop_id,stop_sequence,planned_arrival_utc / 1,a,1,08:00 / 1,b,2,08:10', trip(600)],
    ['trip,seq,stop,time / 1,1,a,08:00 / 1,3,c,08:30 / 1,2,b,08:10', `${trip(600)} | b -> c at 600 latency 1200`],
    ['trip,from,to,dep,arr / 1,b,c,00:01,00:10 / 1,a,b,23:40,23:55', `${trip(900)} | b -> c at 1260 latency 540`],
    ['trip,stop,actual_time / 1,a,08:00 / 1,b,08:10', trip(600)],
    ['date,trip_id,stop_id,stop_sequence,arrival_time / 2031-01-01,1,a,1,08:00 / 2031-01-01,1,b,2,08:10', trip(600)],
    ['trip,stop,time / 1,a,23:55 / 1,b,00:05', trip(600)],
    [
      'date,trip,stop,time / 2031-01-01,1,a,08:00 / 2031-01-01,1,b,08:10 / 2031-01-02,1,a,08:00 / 2031-01-02,1,b,08:10',
      'a -> b at 0, 86400 latency 600',
    ],
    ['trip,stop,time / 1,a,23:00 / 1,b,13:00 / 1,c,03:00', `${trip(50400)} | b -> c at 50400 latency 50400`],
  ])('%s', (rows, expected) => expect(legs(table(rows))).toBe(expected));

  test.each([
    'trip_id,arrival_time,departure_time,stop_id,stop_sequence / 1,8:00:00,8:00:00,a,1',
    'stop_id,stop_lat / a,1',
  ])('one file of a feed is refused: %s', (rows) =>
    expect(question(table(rows)).message).toContain('one file of a GTFS feed'),
  );

  test('calls make runs, with two minutes to change', () => {
    const rows = table('train,stop,time / 1,a,08:00 / 1,b,08:10 / 1,c,08:30');
    expect(imported(rows).text).toMatch(/^line /m);
    expect(imported(rows).text).toBe(imported(rows, { change: '2min' }).text);
  });

  test('calls that are out of order are refused', () => {
    const rows = 'trip,stop,time / 1,a,08:00 / 1,c,08:30 / 1,b,08:10';
    expect(() => imported(table(rows))).toThrow('Line 4: the calls of a trip are out of order');
  });

  test('a header alone is no edge', () => {
    expect(() => imported('train,station,arrival,departure\n')).toThrow();
  });
});

test('a separator that is not a usual one is asked for', () => {
  const rows = table('1::7::5::978300760 / 2::8::3::978300762');
  expect(question(rows).message).toContain('--separator');
  expect(likeliestEdges(rows, { separator: ':' })).toBe('1 -- 7 at 0 | 2 -- 8 at 2');
});

test("a knowledge graph's fact runs from head to tail", () => {
  expect(edges(table('head,relation,tail,date / a,likes,b,2031-01-01'), { directed: true })).toBe('a -> b at 0');
});

describe('GEXF with times on attributes', () => {
  const gexf = (declared: string, value: string) =>
    `<gexf><graph><attributes class="edge">${declared}</attributes><nodes><node id="c"/></nodes><edges>
     <edge source="a" target="b"><attvalues><attvalue ${value}/></attvalues></edge></edges></graph></gexf>`;
  const titled = (title: string) => `<attribute id="0" title="${title}"/>`;

  test.each<[string, string, string, Options?]>([
    [titled('met_on'), 'for="0" value="2031-01-01"', 'a -- b at 0'],
    [titled('last_updated'), 'for="0" value="2031-01-01"', 'a -- b'],
    [titled('layer'), 'for="0" value="3"', 'a -- b'],
    [titled('time'), 'for="0" value="3"', 'a -- b', { columns: 'u,v' }],
    ['', 'for="weight" value="7" start="1" end="4"', 'a -- b at 0..3'],
    [
      '<attribute id="weight" title="Poids du lien"/>',
      'for="weight" value="7" start="1" endopen="4"',
      'a -- b at 0..2',
    ],
  ])('%s %s', (declared, value, expected, options) => {
    expect(edges(gexf(declared, value), options)).toBe(expected);
    expect(imported(gexf(declared, value), options).report.vertices).toBe(3);
  });

  test('a number that may be a time is asked about', () => {
    expect(question(gexf(titled('interaction_time'), 'for="0" value="7"')).choices[0].flags[1]).toMatch(/time=3/);
  });
});

describe('lists that no header names as times', () => {
  const link = (fields: object) => JSON.stringify([{ source: 'a', target: 'b', ...fields }]);

  test.each([
    [{ pos: [1, 5] }, 'a -- b'],
    [{ color: [0, 128, 0] }, 'a -- b'],
    [{ osmid: [123, 456], lanes: ['2', '3'] }, 'a -- b'],
    [{ kinds: ['kin', 'work'] }, 'a -- b'],
    [{ stops: ['c'], dep: '08:00', arr: '08:01' }, trip(60)],
    [{ notes: [] }, 'a -- b'],
    [{ dep: '08:00', arr: '08:01', fares: [{ price: 3 }] }, trip(60)],
    [{ presence: [[1, 5]] }, 'a -- b at 0..4'],
    [{ met: ['2031-01-01', '2031-01-02', '2031-01-05'] }, 'a -- b at 0..1, 4'],
  ])('%j needs no word', (fields, expected) => {
    expect(edges(link(fields))).toBe(expected);
    expect(imported(link(fields)).report.warnings ?? []).toEqual([]);
  });

  test('numbers under any other name may be times', () => {
    expect(question(link({ seen: [1, 5] })).choices.map(({ flags }) => flags[1])).toEqual([
      'source=1,target=2,timeset=3',
      'source=1,target=2',
    ]);
    expect(likeliestEdges(link({ dep: '08:00', arr: '08:01', runs_on: [1, 2, 3] }))).toBe(trip(60));
  });
});

describe('two dates that stand apart, under names that say nothing', () => {
  const rows = (last: string) => table(`signed,lender,firm,paid / 2031-01-01,a,x,2031-01-03 / 2031-01-02,b,x,${last}`);

  test('are likely an interval if they run forward, and else an instant', () => {
    expect(likeliestEdges(rows('2031-01-04'))).toBe('a -> x at 0..2 | b -> x at 1..3');
    expect(likeliestEdges(rows('2030-05-01'))).toBe('a -> x at 0 | b -> x at 1');
  });
});

describe('an end of -1', () => {
  test('is no end, and does not move the first step', () => {
    const rows = table('u,v,start,end / a,b,2,-1 / b,c,0,5');
    expect(edges(rows)).toBe('a -- b at 2.. | b -- c at 0..5');
    expect(imported(rows).report.warnings).toEqual(['An end of -1 is taken for no end.']);
  });

  test('is a time among negative times', () => {
    expect(edges(table('u,v,start,end / a,b,-3,-1 / b,c,0,5'))).toBe('a -- b at 0..2 | b -- c at 3..8');
  });
});
