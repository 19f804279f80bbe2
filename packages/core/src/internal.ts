// What the other packages need and users do not. It is no entry point, so it may change in any release.
export { isComponent } from './ecs/component.ts'
export { describe, kindOfDefinition } from './ecs/definitions.ts'
export { defineResourceWithEssence, NO_ESSENCE } from './ecs/resource.ts'
export { expectOptions } from './options.ts'
export { isRandomStream } from './random.ts'
export { Decoder, Encoder, type Encoded, type Stored } from './state/codec.ts'
export { overwriteResource } from './state/overwrite.ts'
export { anglesOf, toWorldAxes } from './transform/rotation.ts'
