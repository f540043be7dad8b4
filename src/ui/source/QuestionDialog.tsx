import { useState, type ReactNode } from 'react';
import { parseHertz, parseTuning } from '../../frame/units';
import { RAW_TYPES } from '../../sources/description';
import { Choice } from '../controls/Choice';
import { Dialog } from '../controls/Dialog';
import { Labelled } from '../controls/Labelled';
import { attempt } from '../state/notices';
import { decodeFile, useQuestion, type Question } from './decode-file';
import { SYSTEM_CHOICES } from './SystemChoice';

const close = (): void => useQuestion.setState({ question: undefined });

function Form({ question }: { question: Question }): ReactNode {
  const { needs, description, ref, request, name } = question;
  const [rate, setRate] = useState('');
  const [center, setCenter] = useState('');
  const [rawType, setRawType] = useState(description?.rawType?.value);
  const [system, setSystem] = useState('');
  const answers = { sampleRateHz: parseHertz(rate), centerHz: parseTuning(center) ?? ref.overrides.centerHz };
  const isAnswered =
    needs === 'system'
      ? system !== ''
      : Boolean(answers.sampleRateHz) && (center === '' || answers.centerHz !== undefined);
  const submit = (): void => {
    close();
    const overrides = { ...ref.overrides, ...answers, ...(rawType !== description?.rawType?.value && { rawType }) };
    attempt(
      decodeFile(
        needs === 'system'
          ? { ref, request: { ...request, systems: [system] } }
          : { ref: { ...ref, overrides }, request },
      ),
      name,
    );
  };
  return (
    <form className="stack" action={submit}>
      <div className="form-row">
        {needs === 'system' ? (
          <Labelled label="System">
            <Choice value={system} choices={[['', 'Choose one'], ...SYSTEM_CHOICES]} onChange={setSystem} />
          </Labelled>
        ) : (
          <Labelled label="Sample rate">
            <input
              value={rate}
              placeholder="such as 2.4M or 250k"
              autoFocus
              onChange={({ target }) => setRate(target.value)}
            />
          </Labelled>
        )}
        {needs !== 'system' && !description?.centerHz && (
          <Labelled label="Centre, if you know it">
            <input value={center} placeholder="such as 162.0 MHz" onChange={({ target }) => setCenter(target.value)} />
          </Labelled>
        )}
        {rawType && description?.rawType?.origin === 'guess' && (
          <Labelled label="Sample type" origin="guess">
            <Choice value={rawType} choices={RAW_TYPES.map((type) => [type, type])} onChange={setRawType} />
          </Labelled>
        )}
      </div>
      <div className="button-row end">
        <button type="submit" className="primary" disabled={!isAnswered}>
          Decode
        </button>
      </div>
    </form>
  );
}

/** Asks for the one thing that a file cannot tell. */
export function QuestionDialog(): ReactNode {
  const question = useQuestion((state) => state.question);
  return (
    question && (
      <Dialog title={question.name} description={question.message} onClose={close}>
        <Form key={question.ref.key} question={question} />
      </Dialog>
    )
  );
}
