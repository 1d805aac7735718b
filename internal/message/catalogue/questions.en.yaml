# Questions and their answers.
question.readingLower: >-
  The reading of {{exact .value}} {{.unit}} on {{day .at}} is lower than the {{exact .before}} {{.beforeUnit}} of {{day .beforeAt}}. What happened?
question.readingTooHigh: >-
  The reading of {{exact .value}} {{.unit}} on {{day .at}} is more than the axis can have run since the {{exact .before}} {{.beforeUnit}} of {{day .beforeAt}}. What happened?
question.readingBeyondLifetime: >-
  The reading of {{exact .value}} {{.unit}} on {{day .at}} is more than the axis can run in its whole life. What happened?
question.workTotal: >-
  The replacement of {{day .at}} gives a total of {{exact .km}} km. That does not fit the {{exact .other}} km of {{day .otherAt}}. Is its total right?
question.trueTotal: >-
  The reading of {{exact .value}} {{.unit}} on {{day .at}} is higher than expected. Does it include the {{about .missed}} km that the meter missed earlier?
question.tripMeter: >-
  The meter shows about the same at each greasing: {{exact .value}} {{.unit}} on {{day .at}}. Is it set to zero each time?
answer.ReadingDoesNotFit.CountedOn: The meter has counted on from the reading before
answer.ReadingDoesNotFit.Typo: It is a typing mistake
answer.ReadingDoesNotFit.Reset: The meter was reset or changed
answer.ReadingDoesNotFit.Correction: It is the true total, and what does not fit it was wrong
answer.ReadingDoesNotFit.Step: It is the distance since the reading before

question.lessThanExpected: >-
  From {{day .from}} to {{day .until}} the meter shows {{about .shown}} km, but about {{about .expected}} km were expected. Why?
question.resetInStandstill: >-
  A new meter shows work in a standstill. From {{day .from}} to {{day .until}}, only {{about .shown}} km are on record. With no stop, that time would have about {{about .expected}} km. What happened?
answer.LessThanExpected.True: The axis really runs less
answer.LessThanExpected.Paused: The axis stood still for a while
answer.LessThanExpected.Missed: The meter missed some travel

question.livesEdited: >-
  On {{day .at}} the description was edited, and the rated life went from {{about .before}} km to {{about .after}} km. Did the machine change?
question.planEdited: >-
  On {{day .at}} the description was edited, and the planned travel went from {{about .before}} to {{about .after}} km a day. Did the machine change?
question.descriptionEdited: >-
  On {{day .at}} the description was edited in a way that changes the wear. Did the machine change?
question.dateMoved: >-
  The edit of {{day .at}} was said to be true since {{day .before}}. Later that date alone was changed to {{day .after}}. Which date is right?
question.dateAfterMistake: >-
  The edit of {{day .at}} was said to mend a mistake, so it counts for the time before it too. Later the new date {{day .after}} was given. Which date is right?
question.dateAfterAnswer: >-
  The edit of {{day .at}} was said to be true since {{day .before}}. Later the new date {{day .after}} was given. Which date is right?
question.dateAfterEdit: >-
  The edit of {{day .at}} gave no date, so it counts from {{day .before}}. Later the new date {{day .after}} was given. Which date is right?
question.reachesBack: >-
  The machine was said to have changed on {{day .before}}. A later edit is said to be true since {{day .after}}, as if it had not. Since when is that edit true?
question.editedUnderDate: >-
  On {{day .at}} the description was edited. It still had the old date {{day .date}}, which was given for another change. Since when is this edit true?
question.announcedOtherDate: >-
  The edit of {{day .at}} announced a change for {{day .before}}. Later that date alone was changed to {{day .after}}. Which date is right?
question.announcedThenEdited: >-
  A change was announced for {{day .before}}. Then came another edit, with the date {{day .after}}. Does the first change move to that date too?
question.announcedDateRemoved: >-
  The edit of {{day .at}} announced a change for {{day .before}}. On {{day .after}} that date was removed, but the change was kept. What is its date?
answer.DescriptionEdited.Stays: No, it keeps its own date
answer.DescriptionEdited.Moves: Yes, both have the new date
answer.DescriptionEdited.NotYet: It has not come, and has no date yet
answer.DescriptionEdited.AtOnce: It came when the date was removed
answer.DescriptionEdited.OldDate: The old date is right
answer.DescriptionEdited.NewDate: The new date is right
answer.DescriptionEdited.Change: The machine changed
answer.DescriptionEdited.NotFitted: The new part is not fitted yet
answer.DescriptionEdited.Mistake: The description before was a mistake

question.replacementWithdrawn: The replacement of {{day .at}} is no longer listed. Did it happen?
question.replacementNotDone: One export of the log says that the replacement of {{day .at}} is done, and another that it is not. Did it happen?
answer.ReplacementWithdrawn.Happened: It happened
answer.ReplacementWithdrawn.Never: It never happened

question.installedLater: The install date moved from {{day .before}} to {{day .after}}. Is this the same machine?
question.assetIdChanged: The asset id changed from {{.before}} to {{.after}}. Is this the same machine?
question.createdAnew: On {{day .at}} this axis was created anew, with another install date or model. Is this the same machine as before?
question.renamed: The history of {{.name}} has lost its axis. Is this axis that machine, under a new name?
answer.SameMachine.Same: It is the same machine
answer.SameMachine.Other: It is another machine
answer.SameMachine.Mistake: The earlier install date was a mistake

question.noRecentReading: >-
  Travel since {{day .since}} is estimated, at {{about .rate}} km a day. Can you give a reading?
answer.NoRecentReading.AsEstimated: The estimate is right, up to today
