Attribute VB_Name = "Ribbon"
' The buttons. Python does the work, and answers with a refusal or with empty text.
Option Explicit

Private Const XLSX_FILTER As String = "Excel (*.xlsx), *.xlsx"
Private Const DOWNLOAD_FILTER As String = "csv tsv xls xlsx ods,*.csv;*.tsv;*.txt;*.xls;*.xlsx;*.ods"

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

Public Sub OnImport(control As IRibbonControl)
    Dim source As Variant, table As Variant
    On Error GoTo failed
    source = Application.GetOpenFilename(DOWNLOAD_FILTER)
    If VarType(source) <> vbString Then Exit Sub
    table = XLPy.CallUDF(ADDIN_MODULE, "read_download", Array(source))
    If Not IsArray(table) Then
        Complain table
    ElseIf ActiveWorkbook Is Nothing Then
        Fill Application.Workbooks.Add.Worksheets(1), table
    Else
        Fill ActiveWorkbook.Worksheets.Add, table
    End If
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
    Dim lines As Variant, sheet As Object
    On Error GoTo failed
    lines = XLPy.CallUDF(ADDIN_MODULE, "help_table", Array(ADDIN_LANGUAGE))
    Set sheet = Application.Workbooks.Add.Worksheets(1)
    Fill sheet, lines
    With sheet
        .Columns("A:B").ColumnWidth = 80
        .Columns("A:B").WrapText = True
        .Parent.Saved = True
    End With
    Exit Sub
failed:
    Complain TextNoPython() & " " & Err.Description
End Sub

Private Sub Fill(ByVal sheet As Object, table As Variant)
    Dim height As Long, breadth As Long
    height = UBound(table, 1) - LBound(table, 1) + 1
    breadth = UBound(table, 2) - LBound(table, 2) + 1
    sheet.Range("A1").Resize(height, breadth).Value2 = table
    sheet.Range("A1").Resize(height, breadth).ColumnWidth = 16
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
