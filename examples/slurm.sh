#!/bin/bash
# A search as a job array. Submit it, and merge when all its tasks have ended:
#
#   array=$(sbatch --parsable slurm.sh)
#   sbatch --dependency="afterok:$array" --wrap 'mdsforge merge shard-*.json -o layer'
#
# A task that is killed or requeued resumes from its checkpoint; resubmit the whole array to retry one.
# For one MPI job instead, drop --array and --shard, ask for --ntasks, and put mpirun before the command.
#
#SBATCH --job-name=mdsforge
#SBATCH --array=0-15
#SBATCH --cpus-per-task=8
#SBATCH --time=01:10:00
#SBATCH --requeue
set -euo pipefail

exec mdsforge design --word-bits 8 --order 8 --involutory --time 3600 \
  --threads "$SLURM_CPUS_PER_TASK" --progress \
  --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" --checkpoint "shard-$SLURM_ARRAY_TASK_ID.json"
