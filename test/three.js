// For tests in a page, which cannot import a package by its name.
export * as THREE from 'three'
export { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js'
