Option Explicit

Private WithEvents Host As Application

Private Sub Workbook_Open()
    Dim book As Object
    Set Host = Application
    For Each book In Application.Workbooks
        RepairQuietly book
    Next book
End Sub

Private Sub Host_WorkbookOpen(ByVal Wb As Workbook)
    RepairQuietly Wb
End Sub
