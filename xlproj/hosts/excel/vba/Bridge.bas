Attribute VB_Name = "Bridge"
' Between Excel's values and Python. A formula may reach these Functions, so none writes a file.
Option Explicit
Option Private Module

Public Const UDF_MODULE As String = "xlproj.udfs"
Public Const ADDIN_MODULE As String = "xlproj.addin"

' Whether the call being prepared has read a range whose dates count from 1904.
Private readFrom1904 As Boolean
' Why Python did not start. Each try can take two minutes, so there is only one.
Private startFailure As String
' A new command gets a new COM class. Under Wine, that of a killed server never answers again.
Private restarts As Long

' xlwings asks for its settings here. They come from the installation, never from a workbook.
Public Function GetConfig(key As String, Optional fallback As String = "") As Variant
    GetConfig = fallback
    If key = "INTERPRETER_WIN" Then GetConfig = PythonPath()
End Function

' xlwings starts one process for each distinct command, so this one serves every workbook.
' With -I, neither the current folder nor PYTHONPATH reaches sys.path.
Public Function XLPyCommand() As String
    XLPyCommand = """" & PythonPath() & """ -I -m " & ADDIN_MODULE & " " & ADDIN_LANGUAGE & " $(CLSID)"
    If restarts > 0 Then XLPyCommand = XLPyCommand & " " & restarts
End Function

Public Function Python() As Object
    If startFailure = "" Then
        On Error Resume Next
        Set Python = XLPy()
        If Err.Number <> 0 Then startFailure = " " & Err.Description
        On Error GoTo 0
    End If
    If startFailure <> "" Then Err.Raise 1000, "xlproj", TextNoPython() & startFailure
End Function

Public Sub RestartPython()
    startFailure = ""
    KillPy
    restarts = restarts + 1
End Sub

Public Function PlainValue(Optional argument As Variant) As Variant
    If IsObject(argument) Then
        PlainValue = RangeValue(argument)
    ElseIf IsMissing(argument) Then
        PlainValue = Empty
    Else
        PlainValue = argument
    End If
End Function

Private Function RangeValue(source As Variant) As Variant
    Dim used As Object
    readFrom1904 = source.Worksheet.Evaluate("YEAR(1)") = 1904
    If source.Areas.Count > 1 Then
        ' Value2 would give the first area alone.
        RangeValue = CVErr(xlErrRef)
    ElseIf source.Rows.Count = source.Worksheet.Rows.Count Then
        Set used = source.Worksheet.UsedRange
        RangeValue = source.Resize(used.Row + used.Rows.Count - 1).Value2
    Else
        RangeValue = source.Value2
    End If
End Function

Public Function Calculated(ByVal functionName As String, ByVal arguments As Variant) As Variant
    Dim failure(0 To 1, 0 To 0) As Variant, cause As String
    On Error GoTo failed
    If readFrom1904 Then
        readFrom1904 = False
        Calculated = WithErrors(Python().CallUDF(ADDIN_MODULE, "call_from_1904", Array(functionName, arguments)))
    Else
        Calculated = WithErrors(Python().CallUDF(UDF_MODULE, functionName, arguments))
    End If
    Exit Function
failed:
    cause = IIf(startFailure = "", " " & Err.Description, startFailure)
    failure(0, 0) = CVErr(xlErrValue)
    failure(1, 0) = Left$(TextNoPython() & cause, 255)
    Calculated = failure
End Function

' xlwings gives one cell as a value, one row as a list, and anything else as a table.
Private Function WithErrors(ByVal result As Variant) As Variant
    Dim r As Long, c As Long
    If Not IsArray(result) Then
        result = RealError(result)
    ElseIf IsTable(result) Then
        For r = LBound(result, 1) To UBound(result, 1)
            For c = LBound(result, 2) To UBound(result, 2)
                If VarType(result(r, c)) = vbString Then result(r, c) = RealError(result(r, c))
            Next c
        Next r
    Else
        For c = LBound(result) To UBound(result)
            result(c) = RealError(result(c))
        Next c
    End If
    WithErrors = result
End Function

Private Function IsTable(values As Variant) As Boolean
    On Error Resume Next
    IsTable = UBound(values, 2) >= 0
End Function

Private Function RealError(ByVal cell As Variant) As Variant
    RealError = cell
    If VarType(cell) <> vbString Then Exit Function
    If cell = "#VALUE!" Then RealError = CVErr(xlErrValue)
    If cell = "#NUM!" Then RealError = CVErr(xlErrNum)
End Function
