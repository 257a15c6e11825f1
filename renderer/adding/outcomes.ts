export const OUTCOMES = {
  new: 'ui.adding.outcomes.new',
  returning: 'ui.adding.outcomes.returning',
  duplicate: 'ui.adding.outcomes.duplicate',
} as const;
