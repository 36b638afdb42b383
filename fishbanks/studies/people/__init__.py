"""The experiment beside the people who played it: a run, the fit of the bot `human`, and its trial on other people."""
