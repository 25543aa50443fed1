// Builds one of the apps for development, and prints its server rendering and its script as JSON.
// usage: node build.cjs react|react18|vue|svelte [document]
// With "document", React renders and hydrates all of the page.
const fs = require('fs'), esbuild = require('esbuild');

const [framework, whole] = process.argv.slice(2);
const root = whole ? './Document.jsx' : './App.jsx';

const entries = {
  react: {
    server: `import {createElement} from 'react'; import {renderToString} from 'react-dom/server'; import App from '${root}';
      export const html = renderToString(createElement(App));`,
    client: `import {createElement} from 'react'; import {hydrateRoot} from 'react-dom/client'; import App from '${root}';
      hydrateRoot(${whole ? 'document' : "document.getElementById('app')"}, createElement(App));`,
  },
  vue: {
    server: `import {createSSRApp} from 'vue'; import {renderToString} from 'vue/server-renderer'; import App from './App.vue.js';
      export const html = renderToString(createSSRApp(App));`,
    client: `import {createSSRApp} from 'vue/dist/vue.esm-bundler.js'; import App from './App.vue.js';
      createSSRApp(App).mount('#app');`,
  },
  svelte: {
    server: `import {render} from 'svelte/server'; import App from './App.svelte'; export const html = render(App).body;`,
    client: `import {hydrate} from 'svelte'; import App from './App.svelte'; hydrate(App, {target: document.getElementById('app')});`,
  },
}[framework.replace('18', '')];
const alias = framework === 'react18' ? {'react': 'react18', 'react-dom': 'react-dom18'} : {};

const svelte = generate => ({
  name: 'svelte',
  setup: build => build.onLoad({filter: /\.svelte$/}, ({path}) => ({
    contents: require('svelte/compiler').compile(fs.readFileSync(path, 'utf8'), {generate, dev: generate === 'client', filename: path}).js.code,
  })),
});

async function bundle(side, options) {
  const {outputFiles} = await esbuild.build({
    stdin: {contents: entries[side], resolveDir: __dirname}, bundle: true, write: false, jsx: 'automatic', logLevel: 'error',
    nodePaths: [process.env.NODE_PATH], plugins: [svelte(side)], alias,
    absWorkingDir: process.env.NODE_PATH, ...options,
  });
  return outputFiles[0].text;
}

(async () => {
  const server = {exports: {}};
  new Function('module', 'exports', 'require', await bundle('server', {platform: 'node', format: 'cjs'}))(server, server.exports, require);
  const script = await bundle('client', {
    conditions: ['development'],
    define: {
      'process.env.NODE_ENV': '"development"',
      __VUE_OPTIONS_API__: 'true', __VUE_PROD_DEVTOOLS__: 'false', __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'true',
    },
  });
  process.stdout.write(JSON.stringify({html: await server.exports.html, script}));
})();
