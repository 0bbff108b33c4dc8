package main

const appHelp = `ReliefRoute plans which vehicle takes what where after a disaster, so that the
operation ends as soon as possible.

Usage:
  reliefroute COMMAND ARGUMENTS [flags]

Commands:{{range .VisibleCommands}}
  {{.Name}}{{"\t"}}{{.Usage}}{{end}}

SCENARIO is a scenario.json, its folder, or a folder of benchmark tables.

To try it:
  reliefroute sample archipelago --out archipelago
  reliefroute solve archipelago --out results
  reliefroute handouts archipelago results --out handouts

Exit codes:
  0  success; all demand is served
  3  some demand is unserved; solve has written the plan for the rest
  2  bad input or flags, or verify found a broken rule
  1  anything else

reliefroute COMMAND --help tells more, and reliefroute --version prints the version.
`

const commandHelp = `{{.Usage}}.

Usage:
  {{.UsageText}}

Flags:{{range .VisibleFlags}}
  {{.}}{{end}}

{{.Description}}
`

const solveHelp = `SCENARIO is a scenario.json, its folder, or a folder of benchmark tables.

The cascade makes the longest route as short as it can, then the second longest,
and so on. The objective cost gives the cheapest plan that ends by --finish-by or,
without it, by the last of the scenario's days, or else as soon as any plan found.
MOMENT is minutes from the start, 2026-03-14T18:00, or 18:00 for the next such time.
What cannot be done by then is unserved.
With no --time-limit or --iterations, the solver stops by itself
(the exact solver after 5 minutes at most).
The same --seed, --iterations and --threads give the same plan.
Ctrl-C writes the best plan so far; a second one quits at once.

Examples:
  reliefroute solve flood --out results --time-limit 30s
  reliefroute solve flood --out cheap --objective cost --finish-by 18:00
  reliefroute solve flood --out update --start-from results/plan.json
  reliefroute solve flood --out proof --solver exact --levels 1 --time-limit 10m`

const handoutsHelp = `PLAN is a plan.json or its folder. It is verified first, and nothing is written
if it breaks a rule. Days are calendar days if the scenario has a start_time, and
otherwise 24 hours each. The handouts take the place of any earlier ones in DIR,
but with --changed the earlier sheets that still hold stay. The folder records what
each crew was handed, so keep to one folder, or name the last one with --issued.

Examples:
  reliefroute handouts flood results --out handouts
  reliefroute handouts flood results --out tomorrow --day 2
  reliefroute handouts flood noon --out handouts --changed
  reliefroute handouts flood results --out feuilles --language fr
  reliefroute handouts flood results --out one --vehicle "North yard truck 2"`

const languagesHelp = `French, Spanish and Portuguese are model-translated. To add a language, write one
of these to a file, translate the texts after the colons, and give that file as
--language to handouts or replan. Leave what is in {braces} as it is.

Examples:
  reliefroute languages
  reliefroute languages en --out swahili.json`

const checkHelp = `The exit code is 2 with faults, 3 with shortages, and otherwise 0.

Example:
  reliefroute check flood/scenario.json`

const verifyHelp = `PLAN is a plan.json or its folder, and may have been edited by hand. What it lists
as unserved counts against the demand. The exit code is 2 if it breaks a rule, 3 if
it leaves out demand that could be served, and otherwise 0.

Example:
  reliefroute verify flood results/plan.json`

const matrixHelp = `The columns are vehicle_type, from, to, minutes and metres. Pairs that cannot be
travelled are left out. Hazards that come and go count only with --at.

Example:
  reliefroute matrix flood --out minutes.csv`

const listHelp = `Prints the table's columns, its rows and each row's position, as a site layer is
read. FILE may end in |layername=SHEET. The exit code is 2 if it has a fault.

Example:
  reliefroute list villages.xlsx`

const convertHelp = `TABLES is a folder of CSV files in the format of Banerjee, Sen and Mukhopadhyay
(arXiv:2509.13227). The other commands read such a folder as it is; convert it
to edit it as a scenario.

Example:
  reliefroute convert tables --out scenario`

const modelHelp = `The file is for Gurobi, CPLEX or another solver. It holds the demand that can be
served and, of the cascade, the first step: the makespan. Without --levels, it
allows the visits that a short search finds useful.

Example:
  reliefroute model flood --out flood.mps --levels 2`

const sampleHelp = `Each sample is a scenario with a QGIS project.

Examples:
  reliefroute sample
  reliefroute sample archipelago --out archipelago`
