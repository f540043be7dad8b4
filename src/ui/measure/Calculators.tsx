import { useState, type ReactNode } from 'react';
import { formatHertz } from '../../frame/units';
import { GRADE_INPUTS, gradeOf } from '../../measure/dvbt/grade';
import { parseDesignator, writeDesignator, type Designator } from '../../measure/necessary-bandwidth/designator';
import { FORMULAS } from '../../measure/necessary-bandwidth/formulas';
import { Choice } from '../controls/Choice';
import { Labelled } from '../controls/Labelled';
import { useApp } from '../state/app';
import { hasSamples } from '../state/queries';
import { GroupedOptions, InputFields } from './inputs';
import { changeSettings, useMeasuring } from './measuring';

function Answer({ work }: { work: () => Designator }): ReactNode {
  const canMeasure = useApp((state) => hasSamples(state.source));
  let answer: Designator;
  let designator: string;
  try {
    answer = work();
    designator = answer.bandwidthHz ? writeDesignator(answer.bandwidthHz, answer.emissionClass) : answer.emissionClass;
  } catch (error) {
    return <p className="warning">{(error as Error).message}</p>;
  }
  const { bandwidthHz, meanings } = answer;
  const measureWithIt = (): void => {
    changeSettings({ bandwidthHz });
    useMeasuring.setState({ tab: 'signal' });
  };
  return (
    <div>
      <p className="form-row">
        <output className="answer">
          {bandwidthHz ? `${formatHertz(bandwidthHz, 0.001)}, ${designator}` : designator}
        </output>
        {bandwidthHz && canMeasure && (
          <button type="button" onClick={measureWithIt}>
            Measure with this bandwidth
          </button>
        )}
      </p>
      {meanings.map((meaning) => (
        <p key={meaning} className="muted">
          {meaning}
        </p>
      ))}
    </div>
  );
}

export function BandwidthCalculator(): ReactNode {
  const [{ formula, values }, setSum] = useState({ formula: FORMULAS[0], values: {} });
  const [code, setCode] = useState('16K0F3EJN');
  return (
    <div className="stack calculator">
      <Labelled label="Kind of emission (ITU-R SM.1138)">
        <select
          value={formula.id}
          onChange={({ target }) =>
            setSum({ formula: FORMULAS.find(({ id }) => id === target.value) ?? formula, values: {} })
          }
        >
          <GroupedOptions items={FORMULAS} />
        </select>
      </Labelled>
      <p>Bandwidth = {formula.formula}</p>
      <div className="form-row">
        <InputFields
          inputs={formula.inputs}
          values={values}
          onChange={(changed) => setSum({ formula, values: changed })}
        />
      </div>
      <Answer work={() => ({ ...parseDesignator(formula.emissionClass), bandwidthHz: formula.bandwidthHz(values) })} />
      <Labelled label="Or read a designator">
        <input className="quantity" value={code} spellCheck={false} onChange={({ target }) => setCode(target.value)} />
      </Labelled>
      <Answer work={() => parseDesignator(code)} />
    </div>
  );
}

export function GradeFields({ keys }: { keys?: readonly string[] }): ReactNode {
  const grading = useMeasuring((state) => state.grading);
  return GRADE_INPUTS.filter(({ key }) => keys?.includes(key) ?? true).map(({ key, label, unit, initial, choices }) => {
    const value = String(grading[key] ?? initial);
    const change = (text: string): void => useMeasuring.setState({ grading: { ...grading, [key]: text } });
    return (
      <Labelled key={key} label={unit ? `${label} (${unit})` : label}>
        {choices ? (
          <Choice value={value} choices={choices.map((choice) => [choice, choice])} onChange={change} />
        ) : (
          <input className="quantity" value={value} onChange={({ target }) => change(target.value)} />
        )}
      </Labelled>
    );
  });
}

export function GradeCalculator(): ReactNode {
  const { grade, reason, clause } = gradeOf(useMeasuring((state) => state.grading));
  return (
    <div className="stack calculator">
      <p className="muted">For figures from another meter. Write a BER like 2e-4.</p>
      <div className="form-row">
        <GradeFields />
      </div>
      <output className="answer">{grade ?? 'No grade yet'}</output>
      <p>
        {reason} <span className="muted">({clause})</span>
      </p>
    </div>
  );
}
