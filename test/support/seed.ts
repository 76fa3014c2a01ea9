import fc from 'fast-check';

// Property tests are repeatable. FC_SEED and FC_RUNS make a longer or a different run.
fc.configureGlobal({
  seed: Number(process.env.FC_SEED ?? 20_260_301),
  numRuns: Number(process.env.FC_RUNS ?? 200),
});
