from salmonref.assessment.api import assess as assess
from salmonref.assessment.result import AssessmentResult as AssessmentResult
from salmonref.core.errors import SalmonrefError as SalmonrefError
from salmonref.workflow.spreadsheets import plain_table as plain_table

__version__: str
