"""Runs before PyInstaller's own start, and points it at the one archive of Python modules.

Otherwise each program would hold a copy. PyInstaller has no setting for this, so the name below is
its private one. If that changes, no program starts, and check_bundle.py fails.
"""

import os
import sys

sys._pyinstaller_pyz = os.path.join(sys._MEIPASS, "modules.pyz")
