// Orders functions so that gzip, which looks back only 32 KB, finds each one near those like it.

/** Two functions are alike by the runs of this many bytes that they share. */
const RUN_BYTES = 5;

/** How far back a run still counts for about a third. */
const REACH_BYTES = 16_000;

const fading = (distance) => Math.exp(-distance / REACH_BYTES);

/** The distinct runs of each function. A run knows the functions that have it. */
function runsOf(functions) {
  const known = new Map();
  return functions.map(({ body }, index) => {
    const text = body.toString("latin1");
    const keys = new Set(Array.from(text, (_, at) => text.slice(at, at + RUN_BYTES)));
    return [...keys].map((key) => {
      if (!known.has(key)) known.set(key, { holders: [], lastSeen: -Infinity });
      known.get(key).holders.push(index);
      return known.get(key);
    });
  });
}

/** Again and again, takes the function that has most in common with those just taken. */
export function bySimilarity(functions) {
  const runs = runsOf(functions);
  const likeness = new Float64Array(functions.length);
  const left = new Set(functions.keys());
  const order = [];
  for (let written = 0; left.size > 0;) {
    const next = [...left].reduce((best, it) => (likeness[it] > likeness[best] ? it : best));
    left.delete(next);
    order.push(functions[next]);
    const { length } = functions[next].body;
    written += length;
    for (const index of left) likeness[index] *= fading(length);
    for (const run of runs[next]) {
      // A rare run says more than a common one.
      const gain = (1 - fading(written - run.lastSeen)) / Math.sqrt(run.holders.length);
      for (const index of run.holders) likeness[index] += gain / runs[index].length;
      run.lastSeen = written;
    }
  }
  return order;
}
