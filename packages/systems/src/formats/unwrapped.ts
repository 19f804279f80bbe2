/** A CommonJS library's exports, which Node and bundlers wrap differently. */
export function unwrapped<Module>(module: Module): Module {
  return (module as { default?: Module }).default ?? module
}
