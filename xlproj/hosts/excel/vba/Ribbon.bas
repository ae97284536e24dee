Attribute VB_Name = "Ribbon"
' The buttons. Python does the work, and answers with a refusal or with empty text.
Option Explicit

Private Const XLSX_FILTER As String = "Excel (*.xlsx), *.xlsx"

Public Sub OnNew(control As IRibbonControl)
    Dim target As Variant
    On Error GoTo failed
    target = Application.GetSaveAsFilename(control.Tag & ".xlsx", XLSX_FILTER)
    If VarType(target) <> vbString Then Exit Sub
    If Succeeds("new_workbook", Array(control.Tag, target)) Then Application.Workbooks.Open target
    Exit Sub
failed:
    Complain Err.Description
End Sub

Public Sub OnExport(control As IRibbonControl)
    Dim target As Variant, snapshot As String, extension As String
    On Error GoTo failed
    If ActiveWorkbook Is Nothing Then Exit Sub
    target = Application.GetSaveAsFilename("", XLSX_FILTER & ", CSV (*.csv), *.csv")
    If VarType(target) <> vbString Then Exit Sub
    ' A copy holds the changes that have not been saved yet.
    extension = IIf(LCase$(Right$(ActiveWorkbook.Name, 5)) = ".xlsm", ".xlsm", ".xlsx")
    snapshot = Environ$("TEMP") & "\xlproj-export" & extension
    ActiveWorkbook.SaveCopyAs snapshot
    If Succeeds("export_workbook", Array(snapshot, target)) Then
        MsgBox TextExported() & " " & target, vbInformation, "xlproj"
    End If
    Kill snapshot
    Exit Sub
failed:
    Complain Err.Description
End Sub

Public Sub OnRepairLinks(control As IRibbonControl)
    On Error GoTo failed
    If ActiveWorkbook Is Nothing Then Exit Sub
    MsgBox TextLinksRepaired() & " " & RepairLinks(ActiveWorkbook), vbInformation, "xlproj"
    Exit Sub
failed:
    Complain Err.Description
End Sub

Public Sub OnRestart(control As IRibbonControl)
    On Error GoTo failed
    KillPy
    If Not ActiveWorkbook Is Nothing Then Application.CalculateFull
    Exit Sub
failed:
    Complain Err.Description
End Sub

Public Sub OnHelp(control As IRibbonControl)
    Dim lines As Variant
    On Error GoTo failed
    lines = XLPy.CallUDF(ADDIN_MODULE, "help_table", Array(ADDIN_LANGUAGE))
    With Application.Workbooks.Add.Worksheets(1)
        .Range("A1").Resize(UBound(lines, 1) - LBound(lines, 1) + 1, 2).Value2 = lines
        .Columns("A:B").ColumnWidth = 80
        .Columns("A:B").WrapText = True
        .Parent.Saved = True
    End With
    Exit Sub
failed:
    Complain TextNoPython() & " " & Err.Description
End Sub

Private Function Succeeds(action As String, arguments As Variant) As Boolean
    Dim refusal As String
    refusal = XLPy.CallUDF(ADDIN_MODULE, action, arguments)
    Succeeds = refusal = ""
    If Not Succeeds Then Complain refusal
End Function

Private Sub Complain(ByVal message As String)
    MsgBox message, vbExclamation, "xlproj"
End Sub
