#!/bin/bash
#SBATCH --job-name=weylgb
#
# Runs a weylgb batch as a job array, one shard for each task:
#
#   sbatch --array=0-99 --cpus-per-task=4 batch.sbatch JOBS RESULTS [FLAGS OF weylgb batch]
#
# Task I writes RESULTS/I-of-N.jsonl once its shard is complete. If the array is cancelled or runs
# out of time, submit it again: what was finished comes from the cache.
#
#   WEYLGB            the program [weylgb]
#   WEYLGB_CACHE_DIR  a folder that all nodes share [weylgb's default]
#   WEYLGB_SHARDS     N, when only some of the tasks are submitted [the size of the array]
set -euo pipefail

fail() {
  echo "error: $1" >&2
  exit 2
}

[ $# -ge 2 ] && [ -n "${SLURM_ARRAY_TASK_ID:-}" ] ||
  fail "usage: sbatch --array=0-LAST batch.sbatch JOBS RESULTS [FLAGS]"
jobs=$1 results=$2
shift 2
shard=$SLURM_ARRAY_TASK_ID shards=${WEYLGB_SHARDS:-$SLURM_ARRAY_TASK_COUNT}

[ "$SLURM_ARRAY_TASK_MAX" -lt "$shards" ] ||
  fail "the array must be 0-$((shards - 1)), or WEYLGB_SHARDS must give the number of shards"
mkdir -p -- "$results"
for file in "$results"/*-of-*.jsonl; do
  [[ ! -e $file || $file == *-of-$shards.jsonl ]] ||
    fail "$file is from an array of another size, so jobs would be answered twice"
done

exec "${WEYLGB:-weylgb}" --threads "${SLURM_CPUS_PER_TASK:-1}" batch "$@" \
  --shard "$shard/$shards" --output="$results/$shard-of-$shards.jsonl" -- "$jobs"
