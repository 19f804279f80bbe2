import { isComponent, type Component } from '../component.ts'
import { describe } from '../definitions.ts'

/** A condition in a query, made by `not`, `any`, `added`, `removed` or `changed`. */
export interface QueryOperator {
  readonly operator: 'not' | 'any' | 'added' | 'removed' | 'changed'
  readonly components: readonly Component[]
}

export type QueryTerm = Component | QueryOperator

/** Entities that have none of these. */
export function not(first: Component, ...others: Component[]): QueryOperator {
  return operatorOn('not', [first, ...others])
}

/** Entities that have at least one of these. */
export function any(first: Component, ...others: Component[]): QueryOperator {
  return operatorOn('any', [first, ...others])
}

/** Entities that have gained one of these since the running system last asked, and still have it. */
export function added(first: Component, ...others: Component[]): QueryOperator {
  return operatorOn('added', [first, ...others])
}

/** Entities that have lost one of these since the running system last asked. They may have been despawned. */
export function removed(first: Component, ...others: Component[]): QueryOperator {
  return operatorOn('removed', [first, ...others])
}

/** Entities on which one of these has been added, `set` or `touch`ed since the running system last asked. */
export function changed(first: Component, ...others: Component[]): QueryOperator {
  return operatorOn('changed', [first, ...others])
}

function operatorOn(operator: QueryOperator['operator'], components: Component[]): QueryOperator {
  for (const component of components as unknown[]) {
    if (isComponent(component)) continue
    const got = isOperator(component) ? `${component.operator}(…). Operators do not nest` : describe(component)
    throw new Error(`${operator} takes components, as in ${operator}(Fox, Wolf), but got ${got}.`)
  }
  return { operator, components }
}

export function isOperator(term: unknown): term is QueryOperator {
  return (term as QueryOperator | undefined)?.operator !== undefined
}

export function expectTerms(terms: readonly unknown[]): void {
  const wrong = terms.length === 0 ? ['nothing'] : terms.filter((term) => !isComponent(term) && !isOperator(term))
  if (wrong.length === 0) return
  const [term] = wrong
  const isInit = typeof term === 'object' && term !== null && 'component' in term
  const got = terms.length === 0 ? term : isInit ? 'a component with values' : describe(term)
  throw new Error(
    `world.query takes components and operators, one to an argument, but got ${got}. ` +
      'Write it as in world.query(Transform, not(Asleep), any(Fox, Wolf)).',
  )
}
