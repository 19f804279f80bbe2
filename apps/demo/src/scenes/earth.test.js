import { expect, test } from 'vitest'
import { creditFor, HOSTS } from './hosts.ts'
import { parsePlace } from './places.ts'

test.each(['11.4,47.27', '11.4, 47.27', '11.4 47.27', '47.27° N, 11.4° E', '47.27n 11.4e', 'innsbruck'])(
  '%s is Innsbruck',
  (text) => expect(parsePlace(text)).toEqual([11.4, 47.27]),
)

test('south and west are negative', () => expect(parsePlace('33.4S 70.6W')).toEqual([-70.6, -33.4]))

test.each([
  ['Paris', 'cannot be looked up by name'],
  ['37.73, -119.6', 'Give the longitude first, as in -119.6, 37.73.'],
  ['200, 10', 'between -180 and 180'],
])('%s is refused in plain words', (text, words) => expect(() => parsePlace(text)).toThrow(words))

test.each(Object.entries(HOSTS))('the tiles of %s bring their credit', (_, { tiles }) => {
  expect(creditFor(tiles)).toEqual({ text: expect.any(String), url: expect.stringMatching(/^https:.*attribution/) })
})

test('another host gets no credit of theirs', () => {
  expect(creditFor('http://127.0.0.1/{z}/{x}/{y}.png')).toBeUndefined()
})
