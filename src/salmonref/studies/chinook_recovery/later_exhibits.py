"""The exhibits that use the years since the thesis, which one step makes."""

from salmonref.studies.chinook_recovery.conclusions import table_claims as table_claims
from salmonref.studies.chinook_recovery.replay_exhibits import figure_replay as figure_replay
from salmonref.studies.chinook_recovery.replay_exhibits import numbers_releases as numbers_releases
from salmonref.studies.chinook_recovery.replay_exhibits import numbers_replay as numbers_replay
from salmonref.studies.chinook_recovery.replay_exhibits import numbers_tags as numbers_tags
from salmonref.studies.chinook_recovery.replay_exhibits import table_replay as table_replay
from salmonref.studies.chinook_recovery.update_tables import numbers_updated as numbers_updated
from salmonref.studies.chinook_recovery.update_tables import table_updated as table_updated
