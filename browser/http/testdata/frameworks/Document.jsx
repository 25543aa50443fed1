import App from './App.jsx';

export default function Document() {
  return <html>
    <head><link rel="stylesheet" href="/a.css" /><title>App</title></head>
    <body><App /><script src="/app.js" /></body>
  </html>;
}
