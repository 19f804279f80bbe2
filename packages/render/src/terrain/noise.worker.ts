import { sourceOfRecipe } from '@skerry/systems/internal'
import { serveTiles } from 'skerry/systems'

// A worker lives no longer than its terrain's source, so the first job's recipe is every job's.
self.onmessage = (firstJob) => {
  serveTiles(sourceOfRecipe(firstJob.data.recipe))
  self.onmessage!(firstJob)
}
