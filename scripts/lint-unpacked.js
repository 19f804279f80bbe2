// An ESLint rule against `const [a, b] = [x, y]`, where a reader must count along the line to pair a name with its value.

const isPacked = (pattern, value) =>
  pattern.type === 'ArrayPattern' &&
  value?.type === 'ArrayExpression' &&
  !value.elements.some((element) => element?.type === 'SpreadElement')

const message = 'Give each name its value on a line of its own.'

export const unpacked = {
  meta: { type: 'suggestion', fixable: 'code', schema: [] },
  create({ report, sourceCode }) {
    const textOf = (node) => sourceCode.getText(node)

    /** Only a whole statement with a plain name for each value can be written out without thought. */
    function writtenOut({ id, init, parent }) {
      const isExported = parent.parent.type === 'ExportNamedDeclaration'
      const isStatement = isExported || Array.isArray(parent.parent.body)
      const isPaired =
        id.elements.length === init.elements.length && id.elements.every((name) => name && name.type !== 'RestElement')
      if (!isStatement || !isPaired || parent.declarations.length > 1 || id.typeAnnotation) return undefined
      const lines = id.elements.map((name, index) => `${parent.kind} ${textOf(name)} = ${textOf(init.elements[index])}`)
      return (fixer) => fixer.replaceText(parent, lines.join(isExported ? '\nexport ' : '\n'))
    }

    /** `[a, b] = [b, a]` has no plainer form. */
    const isSwap = ({ left, right }) =>
      String(left.elements.map(textOf).sort()) === String(right.elements.map(textOf).sort())

    return {
      VariableDeclarator(node) {
        if (isPacked(node.id, node.init)) report({ node, message, fix: writtenOut(node) })
      },
      AssignmentExpression(node) {
        if (isPacked(node.left, node.right) && !isSwap(node)) report({ node, message })
      },
    }
  },
}
