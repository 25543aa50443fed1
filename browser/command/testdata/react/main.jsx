// Every word that the app shows has "private" in it, as has each address and value.
import styled from '@emotion/styled';
import { useState } from 'react';
import { createPortal } from 'react-dom';
import { createRoot } from 'react-dom/client';
import './app.css';

const Button = styled.button`
  padding: 20px 28px;
  border: 4px solid #012;
  border-radius: ${props => (props.danger ? 24 : 20)}px;
  background: ${props => (props.danger ? '#611' : '#136')};
  color: white;
  outline: none;
  &:hover { background: #024 }
`;
const Field = styled.input`
  display: block;
  margin-bottom: 16px;
  padding: 20px;
  border: 4px solid #012;
  border-radius: 20px;
  outline: none;
`;
const Dialog = styled.dialog`
  padding: 32px;
  border: 4px solid #012;
  border-radius: 28px;
  background: white;
`;

function App() {
  const [isOpen, setOpen] = useState(false);
  return (
    <main>
      <nav className="tabs">{[1, 2, 3, 4].map(n => <a key={n} href={`/private/${n}`}>private</a>)}</nav>
      {[1, 2, 3, 4, 5].map(n => <p key={n} id={`private-${n}`} className="card" data-owner="private">private {n}</p>)}
      <Button id="opener" onClick={() => setOpen(true)}>private</Button>
      {isOpen && createPortal(
        <Dialog ref={dialog => { dialog?.showModal() }}>
          <Field defaultValue="private" placeholder="private" />
          <Button danger title="private" onClick={() => setOpen(false)}>private</Button>
        </Dialog>,
        document.body,
      )}
    </main>
  );
}

createRoot(document.getElementById('root')).render(<App />);
