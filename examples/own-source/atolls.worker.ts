import { serveTiles } from 'skerry/systems'
import { createAtolls } from './atolls.ts'

serveTiles(createAtolls())
