import { CircleAlert } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { Placeholder } from './controls.tsx';

/** Keeps a view that throws from taking the rest of the window with it. */
export class Fallback extends Component<{ children: ReactNode }, { message?: string }> {
  override state: { message?: string } = {};

  static getDerivedStateFromError(error: unknown): { message: string } {
    return { message: error instanceof Error ? error.message : String(error) };
  }

  override render(): ReactNode {
    if (this.state.message === undefined) return this.props.children;
    return (
      <Placeholder icon={<CircleAlert />} title="This view could not be shown">
        {this.state.message}
      </Placeholder>
    );
  }
}
