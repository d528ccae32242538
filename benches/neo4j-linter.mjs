// Times `graphpeg check` beside Neo4j's linter on the same queries. See docs/lints.md.
// Usage: node neo4j-linter.mjs GRAPHPEG FOLDER_WITH_NODE_MODULES CASES.jsonl

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

const COUNT = 1000;
const WARM_UP = 200;
const RUNS = 21;

const [graphpeg, folder, cases] = process.argv.slice(2);
const { lintCypherQuery } = createRequire(resolve(folder, 'index.js'))('@neo4j-cypher/language-support');

const lines = readFileSync(cases, 'utf8').trim().split('\n').map((line) => JSON.parse(line));
const sound = lines.filter((line) => line.syntax === 'accept').map((line) => line.query);
const queries = sound.slice(0, COUNT);

function milliseconds(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

function check(script) {
  const flags = ['check', '--dialect', 'cypher5', '--format', 'json', '-'];
  const run = () => {
    if (![0, 1].includes(spawnSync(graphpeg, flags, { input: script }).status)) throw new Error('graphpeg failed');
  };
  return Array.from({ length: RUNS }, () => milliseconds(run)).sort((a, b) => a - b)[RUNS >> 1];
}

const lint = (query) => lintCypherQuery(query, {});
sound.slice(-WARM_UP).forEach(lint);

const theirs = milliseconds(() => queries.forEach(lint));
const ours = check(queries.join('\n;\n')) - check('');
console.log(`${queries.length} queries: Neo4j ${theirs.toFixed(0)} ms, graphpeg ${ours.toFixed(1)} ms, ratio ${(theirs / ours).toFixed(0)}`);
