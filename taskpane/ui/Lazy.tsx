import { Spinner } from '@fluentui/react-components';
import { Component, Suspense, type ReactNode } from 'react';
import { Notice } from './Notice.tsx';
import { explain } from './explain.ts';
import { Page } from './layout.tsx';

interface State {
  problem?: string;
}

/** Holds a part that loads on first use. If it fails, the rest of the pane goes on working. */
export class Lazy extends Component<{ children: ReactNode }, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { problem: explain(error) };
  }

  override render(): ReactNode {
    const { problem } = this.state;
    const instead = (
      <Page>{problem ? <Notice intent="error">{problem}</Notice> : <Spinner label="Loading…" />}</Page>
    );
    return problem ? instead : <Suspense fallback={instead}>{this.props.children}</Suspense>;
  }
}
