export const isModel = ({ name }: File): boolean => /\.(glb|gltf)$/i.test(name)

/** Takes the files that are dropped on the page, or chosen with its hidden file input. */
export function onDrop(take: (files: File[]) => unknown): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true, hidden: true })
  const offer = (files?: FileList | null): unknown => files?.length && take([...files])
  document.body.append(input)
  input.addEventListener('change', () => {
    offer(input.files)
    input.value = ''
  })
  addEventListener('dragover', (event) => event.preventDefault())
  addEventListener('drop', (event) => {
    event.preventDefault()
    offer(event.dataTransfer?.files)
  })
}
