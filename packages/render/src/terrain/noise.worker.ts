import { answerTileJobs } from '@skerry/systems/internal'
import { createNoiseSource, type EndlessSource } from 'skerry/systems'

// A worker lives no longer than its terrain's source, so the first job's recipe is every job's.
let source: EndlessSource | undefined
answerTileJobs(({ recipe }) => (source ??= createNoiseSource(recipe)))
