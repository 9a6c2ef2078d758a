import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

export interface Call {
  method: 'GET' | 'POST';
  path: string;
  headers?: Record<string, string>;
  body?: object;
}

export interface Work {
  name: string;
  port: number;
  /** Another replica, which gets half of the connections. */
  secondPort?: number;
  calls: Call[];
  connections?: number;
}

export interface Result {
  /** Successful answers a second. No route that is measured redirects, so these are the 2xx. */
  rate: number;
  succeeded: number;
  /** Answers with a status of 400 or more. */
  refused: number;
  /** Requests that got no answer. */
  lost: number;
  /** In milliseconds. */
  p50: number;
  p99: number;
}

export const CONNECTIONS = 32;

function onTheWire({ method, path, headers, body }: Call, port: number): string {
  const content = body ? JSON.stringify(body) : '';
  const described = method === 'POST' ? { 'content-type': 'application/json', 'content-length': content.length } : {};
  const lines = Object.entries({ host: `127.0.0.1:${port}`, ...headers, ...described }).map(
    ([name, value]) => `${name}: ${value}\r\n`,
  );
  return `${method} ${path} HTTP/1.1\r\n${lines.join('')}\r\n${content}`;
}

/** Runs wrk against the work's loopback ports. */
export async function load(work: Work, seconds: number): Promise<Result> {
  if (work.secondPort === undefined) return runWrk(work, seconds);
  const half = (port: number): Promise<Result> => runWrk({ ...work, port, connections: CONNECTIONS / 2 }, seconds);
  const [a, b] = await Promise.all([half(work.port), half(work.secondPort)]);
  const both = (field: keyof Result): number => a[field] + b[field];
  const latencies = { p50: Math.max(a.p50, b.p50), p99: Math.max(a.p99, b.p99) };
  return {
    rate: both('rate'),
    succeeded: both('succeeded'),
    refused: both('refused'),
    lost: both('lost'),
    ...latencies,
  };
}

async function runWrk({ port, calls, connections = CONNECTIONS }: Work, seconds: number): Promise<Result> {
  const run = randomUUID();
  const file = join(tmpdir(), `plangate-bench-${run}`);
  writeFileSync(file, calls.map((call) => onTheWire(call, port)).join('\f'));
  const flags = ['-t1', `-c${connections}`, `-d${seconds}s`, '--timeout', '30s', '-s', 'bench/requests.lua'];
  const { stdout } = await promisify(execFile)('wrk', [...flags, `http://127.0.0.1:${port}`, '--', file, run]).finally(
    () => rmSync(file),
  );
  const found = JSON.parse(stdout.trim().split('\n').at(-1) ?? '') as Result & { answers: number; seconds: number };
  const succeeded = found.answers - found.refused;
  return { ...found, succeeded, rate: succeeded / found.seconds };
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) / 2)] ?? NaN;
}

export interface Summary extends Result {
  slowest: number;
  fastest: number;
  runs: number;
}

/** About as long as Node takes to compile a route's code for speed, while it shares two cores with the load. */
const WARM_UP_SECONDS = 10;

/** A server that has been idle while the others ran has given back its heap and is slow at first. */
const LEAD_IN_SECONDS = 1;

/** Warms each work up, then measures them in turn, round after round, so that a slow minute hits all alike. */
export async function interleave(works: Work[], rounds: number, seconds: number): Promise<Map<Work, Summary>> {
  const runs = works.map((work) => ({ work, warming: [] as Result[], measured: [] as Result[] }));
  for (const { work, warming } of runs) warming.push(await load(work, work.connections ? seconds : WARM_UP_SECONDS));
  for (let round = 0; round < rounds; round++) {
    for (const { work, warming, measured } of runs) {
      warming.push(await load(work, LEAD_IN_SECONDS));
      measured.push(await load(work, seconds));
    }
  }
  return new Map(runs.map(({ work, warming, measured }) => [work, summarise(warming, measured)]));
}

/** Rates and latencies are medians of what was measured; the counts include the warming. */
function summarise(warming: Result[], measured: Result[]): Summary {
  const all = [...warming, ...measured];
  const each = (field: keyof Result): number[] => measured.map((result) => result[field]);
  const total = (field: keyof Result): number => all.reduce((sum, result) => sum + result[field], 0);
  return {
    rate: median(each('rate')),
    slowest: Math.min(...each('rate')),
    fastest: Math.max(...each('rate')),
    p50: median(each('p50')),
    p99: median(each('p99')),
    succeeded: total('succeeded'),
    refused: total('refused'),
    lost: total('lost'),
    runs: all.length,
  };
}
