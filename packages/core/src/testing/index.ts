export { testApp, type TestApp } from './test-app.ts'
