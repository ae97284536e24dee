Attribute VB_Name = "Ribbon"
' The buttons. Python does each job, and asks for one step at a time.
' All here are Subs: a formula can call a Function, even a private one.
Option Explicit

Private Const DOWNLOAD_FILTER As String = "csv tsv json xls xlsx ods,*.csv;*.tsv;*.txt;*.json;*.xls;*.xlsx;*.ods"

' What DisplayAlerts was when the button was pressed.
Private alerts As Boolean

Public Sub OnButton(control As IRibbonControl)
    Dim cause As String
    alerts = True
    On Error Resume Next
    alerts = Application.DisplayAlerts
    On Error GoTo failed
    Select Case control.Tag
        Case "repair"
            If ActiveWorkbook Is Nothing Then
                MsgBox TextNoWorkbook(), vbExclamation, "xlproj"
            Else
                MsgBox TextLinksRepaired() & " " & RepairLinks(ActiveWorkbook), vbInformation, "xlproj"
            End If
        Case "restart"
            RestartPython
            If Not ActiveWorkbook Is Nothing Then Application.CalculateFull
        Case Else
            Converse control.Tag
    End Select
    Exit Sub
failed:
    cause = Err.Description
    ShowBusy False, alerts
    MsgBox cause, vbExclamation, "xlproj"
End Sub

Private Sub Converse(ByVal job As String)
    Dim request As Variant, answer As String, status As String
    AskPython "start_job", job, TextWorking(), request
    Do While request(0) <> "done"
        answer = ""
        status = TextWorking()
        If request(0) = "progress" Then
            status = request(1)
        Else
            Perform request(0), request(1), request(2), answer
        End If
        AskPython "continue_job", answer, status, request
    Loop
End Sub

' With alerts on, Excel would ask every minute whether to go on waiting for an OLE action.
Private Sub AskPython(ByVal action As String, ByVal given As String, ByVal status As String, request As Variant)
    ShowBusy status, False
    request = Python().CallUDF(ADDIN_MODULE, action, Array(given))
    ShowBusy False, alerts
End Sub

' Excel may refuse these while a workbook is in Protected View.
Private Sub ShowBusy(ByVal status As Variant, ByVal withAlerts As Boolean)
    On Error Resume Next
    Application.StatusBar = status
    Application.DisplayAlerts = withAlerts
End Sub

Private Sub Perform(ByVal kind As String, ByVal message As String, ByVal detail As String, answer As String)
    Dim picked As Variant, parts As Variant
    Select Case kind
        Case "open", "open_many"
            picked = Application.GetOpenFilename(DOWNLOAD_FILTER, 1, message, , kind = "open_many")
        Case "save"
            parts = Split(detail, vbLf)
            picked = Application.GetSaveAsFilename(parts(0), parts(1), 1, message)
        Case "ask"
            picked = InputBox(message, "xlproj", detail)
        Case "confirm"
            picked = MsgBox(message, vbYesNoCancel + vbQuestion, "xlproj")
            If picked = vbYes Then answer = "yes"
            If picked = vbNo Then answer = "no"
        Case "snapshot"
            If ActiveWorkbook Is Nothing Then Exit Sub
            picked = detail & IIf(LCase$(Right$(ActiveWorkbook.Name, 5)) = ".xlsm", ".xlsm", ".xlsx")
            ActiveWorkbook.SaveCopyAs picked
        Case "load"
            Application.Workbooks.Open detail
        Case "sheet", "book"
            ShowTable kind
        Case Else
            MsgBox message, IIf(kind = "say", vbInformation, vbExclamation), "xlproj"
    End Select
    If IsArray(picked) Then picked = Join(picked, vbLf)
    If VarType(picked) = vbString Then answer = picked
End Sub

Private Sub ShowTable(ByVal kind As String)
    Dim table As Variant, sheet As Object, target As Object
    table = Python().CallUDF(ADDIN_MODULE, "job_table", Array(kind))
    If kind = "book" Or ActiveWorkbook Is Nothing Then
        Set sheet = Application.Workbooks.Add.Worksheets(1)
    Else
        Set sheet = ActiveWorkbook.Worksheets.Add
    End If
    Set target = sheet.Range("A1").Resize(UBound(table, 1) + 1, UBound(table, 2) + 1)
    target.Value2 = table
    target.ColumnWidth = IIf(kind = "book", 80, 16)
    If kind = "book" Then
        target.WrapText = True
        sheet.Parent.Saved = True
    End If
End Sub
