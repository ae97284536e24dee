Attribute VB_Name = "Settings"
Option Explicit
Option Private Module

Public Const ADDIN_FILE As String = "xlproj.xlam"
Public Const ADDIN_LANGUAGE As String = "en"

Public Function PythonPath() As String
    PythonPath = PythonPath & "C:\xlproj\.venv\Scripts\python.exe"
End Function

Public Function TextNoPython() As String
    TextNoPython = TextNoPython & "Python did not answer. Press Restart Python, or run: xlproj doctor."
End Function

Public Function TextExported() As String
    TextExported = TextExported & "Exported to:"
End Function

Public Function TextLinksRepaired() As String
    TextLinksRepaired = TextLinksRepaired & "Links repaired:"
End Function
