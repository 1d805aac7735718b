# Guessed figures.
guess.intro: "Some figures are not known, so they are guessed."
guess.taken.position: The centre of the load is taken to be {{about .normal}} mm from the guide.
guess.taken.acceleration: The acceleration is taken to be {{about .acceleration}} m/s².
guess.taken.spans: >-
  The table is taken to have {{if eq .rails "1"}}one rail{{else}}{{.rails}} rails, {{about .railSpan}} mm apart{{end}}, with
  {{if eq .blocks "1"}}one block{{else if eq .blockSpan "0"}}{{.blocks}} blocks that touch{{else}}{{.blocks}} blocks over {{about .blockSpan}} mm{{end}} on a rail.
guess.taken.preload: The preload of the blocks is taken to be {{about .percent}} % of their rating, the heaviest that they can have.
guess.restsOnIt: That rests on a guessed figure.
guess.mayHold: With the real figure, it may be all right.
guess.mayNotBeDue: With the real figure, no replacement may be due.
guess.dueAnyway: It is due soon even with the mildest guess.
guess.ifBlank.position: If the position of the load is only unknown, and not zero, the rated life may be as short as {{about .km}} km.
guess.ifBlank.spans: >-
  One block is the worst case. On two rails with two blocks each, close together, the rated life is about {{about .km}} km.
run.guess.nameIt: To have it guessed, add {{.figure}} to spec.guessed.

question.guessed.position: >-
  Where is the centre of the load? It is guessed to be {{about .normal}} mm from the guide.
  Measure from the middle of the blocks to the middle of the load: away from the rail (normal), to the side (across) and along the travel.
question.guessed.acceleration: >-
  How fast does the axis accelerate? It is guessed to be {{about .acceleration}} m/s².
  Read it from the drive's settings, or divide the speed in m/s by the seconds that it takes to reach it.
question.guessed.spans: >-
  How many rails and blocks does the table have, and how far apart are they? That is guessed.
  Count them. Then measure from the middle of one rail to the middle of the other, and from the middle of the first block to the middle of the last.
question.guessed.preload: >-
  Which preload class do the blocks have? It is guessed to be the heaviest, {{about .percent}} % of their rating.
  Find the whole model code on the order or in the parts list. Its class is Z0, ZA or ZB.
run.giveFigure: Put the figure in the sheet and import it again, or in the manifest.

# Axes without a rating.
unrated.noCalculation: The axis is unrated, so there is nothing to calculate. To rate it, describe it in full and remove spec.unrated.
unrated.noSafety: The axis is not rated, so its safety factor is not checked.
unrated.noLife: The axis is not rated, so its life is not known.
unrated.codeInDoubt: "The code looks like one that is built in, but cannot be read as that:"

# Axes that are rated by permissible loads.
permissible.name: sum of the loads against the permissible ones
permissible.source: the maker's permissible loads
permissible.uncheckedSafety: the static safety factor of the guide, since permissible loads give none
permissible.uncheckedForce: a force for which no permissible one is given
permissible.makersFactors: >-
  The life follows the permissible loads as they are printed. The makers add factors of their own, as for vibration and mounting, which shorten it.
run.permissible.makersFactors: To allow for those, give spec.loadCase.loadFactor.
permissible.momentsOnly: A force with no permissible value does not count, so the weight itself may be too much. Compare it with the maker's payload.
run.permissible.momentsOnly: To have it count, give acrossN and normalN in spec.ratings.permissible.
permissible.notWithGuide: spec.ratings.permissible rates the whole axis. Remove it, or spec.guide and spec.ratings.guide.
