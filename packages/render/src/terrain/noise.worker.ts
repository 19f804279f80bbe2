import { createNoiseSource, serveTiles } from 'skerry/systems'

// A worker lives no longer than its terrain's source, so the first job's recipe is every job's.
self.onmessage = (firstJob) => {
  serveTiles(createNoiseSource(firstJob.data.recipe))
  self.onmessage!(firstJob)
}
